using Satchel;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddSatchel().AddProblemDetails();
var app = builder.Build();
await app.Services.GetRequiredService<ICampaigns>().ApplyAsync(CampaignFile.Load("offers.yaml"));

app.UseExceptionHandler(new ExceptionHandlerOptions { StatusCodeSelector = error => error is SatchelException ? 422 : 500 });
app.MapPost("/offers", (DecisionRequest request, ICampaigns campaigns) => campaigns.DecideAsync("offers", request));
app.MapPut("/offers/{id}", (string id, Outcome outcome, ICampaigns campaigns) =>
    campaigns.RecordAsync("offers", new(id, outcome)));
app.MapGet("/status", (ICampaigns campaigns) => campaigns.StatusAsync("offers"));
app.MapHealthChecks("/healthz");
app.Run();
