namespace Satchel.Features;

/// <summary>How a plan explores. With its prices and the model, this fixes every arm's chance for any request.</summary>
/// <param name="Horizon">The information about log-odds that the requests to come will bring. It sets the optimism.</param>
/// <param name="Temperature">The lead, as a part of the request's best reward, that makes an arm e times as likely.</param>
/// <param name="Probes">The shares of all requests that go to arms whatever their scores, in the arms' order.</param>
internal sealed record Tactics(double Horizon, double Temperature, ArmShare[] Probes);
