using Satchel;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSatchel();
var app = builder.Build();
await app.Services.GetRequiredService<ICampaigns>().ApplyAsync(CampaignFile.Load("offers.yaml"));

var offers = app.MapGroup("/offers").AddEndpointFilter(async (context, next) =>
{
    try { return await next(context); }
    catch (Exception error) when (Problem.Of(error) is { } problem) { return Results.Json(problem, statusCode: problem.Status); }
});
offers.MapPost("/", (DecisionRequest request, ICampaigns shop) => shop.DecideAsync("offers", request));
offers.MapPut("/{id}", (string id, Outcome outcome, ICampaigns shop) => shop.RecordAsync("offers", new(id, outcome)));
offers.MapGet("/", (ICampaigns shop) => shop.StatusAsync("offers"));
app.Run();
