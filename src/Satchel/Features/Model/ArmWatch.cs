using Satchel.Numerics;

namespace Satchel.Features;

/// <summary>
/// Keeps each arm's history, and follows its changes. An arm's raw mean moves whenever its audience does, so each outcome is
/// judged against what the model expected of that request.
/// </summary>
internal sealed class ArmWatch(List<Regression> regressions)
{
    /// <summary>
    /// For optimism, the variance of an arm's level grows with the root of how much less than others it has had.
    /// </summary>
    private const double MostNeglect = 16;

    /// <summary>An arm is failing if it earns less than this part of the mean.</summary>
    private const double Failing = 0.1;

    /// <summary>The largest jump in log-odds that may be part of a drift.</summary>
    private const double Drifting = 1;

    private ArmTally[] _arms = [];
    private double _units, _reward, _unitsAtDrift = double.NegativeInfinity;

    public ref readonly ArmTally this[int arm] => ref _arms[arm];

    /// <summary>The mean reward so far, as a share of the max.</summary>
    public double MeanShare => Math.Clamp((_reward + 0.5) / (_units + 1), 1e-9, 1 - 1e-9);

    /// <summary>Whether an arm earns well below what it once did, or has always earned far less than the others.</summary>
    public bool SeemsDown(int arm) =>
        regressions[0].Shifts[arm].IsDown || _arms[arm].Reward + (2 * Failing) < Failing * _arms[arm].Units * MeanShare;

    /// <summary>The outcomes of all arms since the arm's latest change.</summary>
    public double SinceChange(int arm) => _units - _arms[arm].UnitsAtChange;

    /// <summary>The outcomes since the reward was last seen to drift; infinite if it never was.</summary>
    public double SinceDrift => _units - _unitsAtDrift;

    public void NoteDrift() => _unitsAtDrift = _units;

    public void Resize(int arms) => Array.Resize(ref _arms, arms);

    /// <summary>Takes the window's latest example, and says whether an offset has moved enough to need new prices.</summary>
    public bool Observe(Window window, Predictor predictor, int period, bool isRated)
    {
        int row = window.Count - 1;
        var example = window.Examples[row];
        var totals = window.Totals(row);
        var (news, ofReward) = (false, 0.0);
        for (int entry = 0; entry < totals.Length; entry++)
        {
            if (double.IsNaN(totals[entry]) || example.Units > 1)
            {
                continue;
            }

            var shift = regressions[entry].Shifts[example.Arm];
            var (logOdds, variance) = predictor.LogOdds(window.Cells(row), entry, example.Arm);
            double expected = example.Units * Regression.Share(logOdds + shift.Offset - shift.Shown.Offset);
            ofReward = entry == 0 ? totals[0] - expected : ofReward;
            if (isRated)
            {
                regressions[entry].Concord.Add(totals[entry] - expected, ofReward);
            }

            if (example.IsLive)
            {
                double doubt = example.Units * Math.Max(0, variance - shift.Shown.Doubt);
                news |= Judge(new Shift.Run(doubt, example.Units, totals[entry], expected), window, predictor, entry, period);
            }
        }

        double reward = double.IsNaN(totals[0]) ? 0 : totals[0], units = isRated ? example.Units : 0;
        ref var arm = ref _arms[example.Arm];
        (arm.Units, arm.Reward) = (arm.Units + units, arm.Reward + reward);
        (_units, _reward) = (_units + units, _reward + reward);
        return news;
    }

    /// <summary>Lets the arm's next outcomes move its levels freely.</summary>
    public void Reopen(int arm) => regressions.ForEach(regression => regression.Shifts[arm].Reopen(jump: 0, Shift.WidestDoubt));

    /// <summary>After a new min, the same rewards are other shares. The arm's level jumps to its mean in the new ones.</summary>
    public void Rescale(int arm, double offset, double factor)
    {
        double share = (_arms[arm].Reward + MeanShare) / (_arms[arm].Units + 1);
        regressions[0].Shifts[arm].Reopen(LogOdds(offset + (factor * share)) - LogOdds(share), Shift.WidestDoubt);

        static double LogOdds(double share) => -Math.Log((1 / Math.Clamp(share, 1e-6, 1 - 1e-6)) - 1);
    }

    public void Forget(int arm, long sequence, int period)
    {
        _arms[arm] = new ArmTally { ForgottenAt = sequence, ChangedAt = period, UnitsAtChange = _units };
        regressions.ForEach(regression => regression.Shifts[arm] = new Shift());
        Reopen(arm);
    }

    /// <summary>Without this, an arm whose first few outcomes were unlucky would never be played again.</summary>
    public void WeighNeglect()
    {
        double even = _arms.Average(arm => arm.Units);
        foreach (ref var arm in _arms.AsSpan())
        {
            arm.Neglect = Math.Min(MostNeglect, Math.Sqrt((even + 1) / (arm.Units + 1)));
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<ArmTally>(_arms);
        writer.Write(_units);
        writer.Write(_reward);
        writer.Write(_unitsAtDrift);
    }

    public void Restore(BinaryReader reader)
    {
        _arms = reader.ReadArray<ArmTally>();
        (_units, _reward, _unitsAtDrift) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
    }

    private bool Judge(Shift.Run outcome, Window window, Predictor predictor, int entry, int period)
    {
        int arm = window.Examples[^1].Arm;
        var regression = regressions[entry];
        var shift = regression.Shifts[arm];
        bool failing = entry == 0 && outcome.Expected < 2 * Failing * MeanShare * outcome.Units && SeemsDown(arm);
        if (shift.Observe(outcome, 1 / regression.Dispersion.Trust[arm], _units, failing) is var (jump, ago))
        {
            window.SetLatestOffsets(arm, entry, ago, shift.Offset);
            if (Math.Abs(jump) > Shift.Notable)
            {
                (_arms[arm].ChangedAt, _arms[arm].UnitsAtChange) = (period, _units);
            }

            if (jump != 0 && Math.Abs(jump) < Drifting)
            {
                // What drifts for one arm's audience may be drifting unseen for others, and on other arms.
                regression.Fade(arm, Drift.Memory);
                _unitsAtDrift = entry == 0 ? _units : _unitsAtDrift;
                foreach (var each in regression.Shifts)
                {
                    each.Widen(jump * jump);
                }
            }
        }

        bool news = shift.IsNews;
        if (news)
        {
            shift.Show();
            predictor.LoadLevel(regression, entry, arm);
        }

        return news;
    }
}
