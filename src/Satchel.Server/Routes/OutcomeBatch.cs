using System.Text.Json;
using Satchel.Json;
using Satchel.Server.Http;
using Satchel.Storage;

namespace Satchel.Server.Routes;

/// <summary>A list of outcomes and an answer for each. One that is refused does not stop the others.</summary>
internal sealed class OutcomeBatch(OutcomeBatch.Item[] items)
{
    /// <summary>A long list takes turns with the campaign's decisions, so that it does not hold them up.</summary>
    private const int MostInTurn = 500;

    public IEnumerable<Receipt> Receipts => items.Where(item => item.Problem is null).Select(item => item.Receipt);

    public static OutcomeBatch Read(Field body) => new(Array.ConvertAll(body.List(ServerLimits.BatchOutcomes), ReadItem));

    public static void WriteAnswers(Utf8JsonWriter json, OutcomeBatch batch) => batch.WriteAnswers(json);

    public async Task RecordAsync(CampaignStore store, string name)
    {
        // Even an empty turn finds out whether the campaign exists.
        foreach (var turn in items.Where(item => item.Outcome is not null).Chunk(MostInTurn).DefaultIfEmpty([]))
        {
            await store.RunAsync(name, (campaign, now) => Record(campaign, now, turn), [.. turn.Select(item => item.Id!)]);
        }
    }

    private static Item ReadItem(Field field)
    {
        try
        {
            var (id, outcome) = OutcomeReader.ReadWithId(field.Alone());
            return new Item(id, outcome);
        }
        catch (SatchelException refused)
        {
            return new Item(field.Peek("id"), outcome: null) { Problem = Problem.Of(refused) };
        }
    }

    /// <summary>The store may run this again, so each run overwrites the whole of each answer.</summary>
    private static int Record(Campaign campaign, DateTimeOffset now, Item[] turn)
    {
        foreach (var item in turn)
        {
            try
            {
                (item.Receipt, item.Problem) = (campaign.Record(now, item.Id!, item.Outcome!), null);
            }
            catch (SatchelException refused)
            {
                item.Problem = Problem.Of(refused);
            }
        }

        return turn.Length;
    }

    private void WriteAnswers(Utf8JsonWriter json)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            json.WriteStartObject();
            json.WriteIfSet("id", item.Id);
            json.WriteNumber("status", item.Problem?.Status ?? StatusCodes.Status200OK);
            ReceiptJson.WriteFields(json, item.Problem is null ? item.Receipt : new Receipt(Applied: false, []));
            if (item.Problem is { } problem)
            {
                json.WritePropertyName("error");
                Problem.Write(json, problem);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>An outcome, which is null if it could not be read, and what became of it.</summary>
    internal sealed class Item(string? id, Outcome? outcome)
    {
        public string? Id => id;

        public Outcome? Outcome => outcome;

        public Receipt Receipt { get; set; }

        public Problem? Problem { get; set; }
    }
}
