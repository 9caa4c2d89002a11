using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using Satchel.Documents;
using Satchel.Forecasting;

namespace Satchel.Json;

/// <summary>
/// Gives each of Satchel's types the JSON that the HTTP API and the commands use, whatever the serialiser's naming policy. The
/// types name it themselves, so it needs no setting up; it is public for source generators. Bad input is a
/// <see cref="JsonException"/>, with the <see cref="SatchelException"/> that names the field inside it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SatchelJsonConverter : JsonConverterFactory
{
    private static readonly Dictionary<Type, JsonConverter> Forms = new JsonConverter[]
    {
        // What callers write is read strictly.
        new Form<CampaignSpec>(SpecJson.Write, SpecJson.Read),
        Part<Arm>(ArmJson.Write, ArmJson.ReadAlone),
        Part<BudgetWindow>(BudgetJson.WriteAlone, BudgetJson.ReadAlone),
        Part<DemandSpec>(SpecKeys.Demand.Write, demand => SpecKeys.ReadDemand(demand, new(null, new()))),
        Part<DemandEvent>(DemandEventJson.Write, DemandEventJson.Read),
        Part<FeedbackSpec>(SpecKeys.Feedback.Write, feedback => SpecKeys.ReadFeedback(feedback, new(null, new()))),
        Part<PolicySpec>(PolicyJson.Write, PolicyJson.Read),
        Body<PeriodLength>((json, length) => json.WriteStringValue(length.ToString()), text => PeriodLength.Parse(text.Text())),
        Body<Feature>(FeatureJson.WriteAlone, FeatureJson.ReadAlone),
        Body<FeatureValue>(FeatureJson.Write, value => value.FeatureValue()),
        Body<FeatureValues>(FeatureJson.Write, values => FeatureJson.Read(values)),
        Body<DecisionRequest>(RequestJson.Write, RequestJson.Read),
        Body<RecordRequest>(RecordJson.Write, RecordJson.Read),
        Body<PartRequest>(PartJson.Write, PartJson.Read),
        Body<ArmPart>(PartJson.Write, PartJson.ReadArm),
        Body<AdviceRequest>(AdviceJson.Write, AdviceJson.Read),
        Body<ForgetRequest>(ForgetJson.Write, ForgetJson.Read),
        Body<ExportRequest>(ExportJson.Write, ExportJson.Read),
        Body<AmendRequest>(AmendJson.Write, AmendJson.Read),
        Body<Outcome>(OutcomeJson.Write, OutcomeReader.Read),
        Body<ArmOutcome>(OutcomeJson.Write, OutcomeReader.ReadRow),
        Body<Amounts>(JsonText.Write, amounts => OutcomeReader.ReadAmounts(amounts)),

        // What Satchel answers may have gained fields.
        new Form<Decision>(DecisionJson.WriteAnswer, DecisionJson.Read),
        new Form<DecisionStatus>(DecisionStatusJson.Write, DecisionStatusJson.Read),
        new Form<DecideResult>(DecisionStatusJson.WriteResult, DecisionStatusJson.ReadResult),
        new Form<Receipt>(ReceiptJson.Write, ReceiptJson.Read),
        new Form<Problem>(Problem.Write, Problem.Read),
        new Form<RecordResult>(RecordJson.WriteResult, RecordJson.ReadResult),
        new Form<CampaignStatus>(StatusJson.Write, StatusJson.Read),
        new Form<ArmStatus>(StatusJson.Write, StatusJson.ReadArm),
        new Form<BudgetStatus>(StatusJson.Write, StatusJson.ReadBudget),
        new Form<WindowStatus>(WindowJson.Write, WindowJson.Read),
        new Form<CampaignWarning>(StatusJson.Write, StatusJson.ReadWarning),
        new Form<Estimate>(StatusJson.Write, StatusJson.ReadEstimate),
        new Form<Forecast>(StatusJson.Write, StatusJson.ReadForecast),
        new Form<BaselineReport>(BaselineJson.Write, BaselineJson.Read),
        new Form<FeatureReport>(FeatureReportJson.Write, FeatureReportJson.Read),
        new Form<FeatureEffect>(FeatureReportJson.Write, FeatureReportJson.ReadEffect),
        new Form<FeatureGroup>(FeatureReportJson.Write, FeatureReportJson.ReadGroup),
        new Form<CampaignEvent>(EventJson.Write, EventJson.Read),
    }.ToDictionary(form => form.Type!);

    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        Forms.ContainsKey(typeToConvert) || (typeToConvert.IsEnum && typeToConvert.Assembly == typeof(Campaign).Assembly)
        || typeToConvert.IsSubclassOf(typeof(CampaignEvent));

    /// <inheritdoc/>
    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) => typeToConvert.IsEnum
        ? new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower).CreateConverter(typeToConvert, options)
        : Forms[typeToConvert.IsSubclassOf(typeof(CampaignEvent)) ? typeof(CampaignEvent) : typeToConvert];

    private static Form<T> Body<T>(Action<Utf8JsonWriter, T> write, Func<Field, T> read) =>
        new(write, json => read(new Field(json)));

    private static Form<T> Part<T>(Action<Utf8JsonWriter, T> write, Func<Value, T> read) =>
        new(write, json => Document.Of(json).Read(read));

    private sealed class Form<T>(Action<Utf8JsonWriter, T> write, Func<JsonElement, T> read) : JsonConverter<T>
    {
        public override bool CanConvert(Type typeToConvert) => typeToConvert.IsAssignableTo(typeof(T));

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);

        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var document = JsonDocument.ParseValue(ref reader);
            try
            {
                return read(document.RootElement);
            }
            catch (SatchelException refused)
            {
                // A web framework answers this with 400, and any other exception with 500.
                throw new JsonException(refused.Message, refused);
            }
            catch (Exception fault)
                when (fault is KeyNotFoundException or InvalidOperationException or FormatException or InvalidDataException)
            {
                throw new JsonException($"This is not the JSON of a {typeof(T).Name}: {fault.Message}", fault);
            }
        }
    }
}
