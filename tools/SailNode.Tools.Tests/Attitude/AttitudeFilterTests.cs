using System.Numerics;
using SailNode.Dsp;
using SailNode.Recordings;
using SailNode.Training;

namespace SailNode.Tools.Tests.Attitude;

/// <summary>The tests write their figures, which docs/figures/attitude.md quotes.</summary>
[TestClass]
public sealed class AttitudeFilterTests
{
    private static readonly Quaternion Askew = Quaternion.CreateFromYawPitchRoll(0.4f, 1.1f, -2);

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow(0f)]
    [DataRow(0.3f)]
    [DataRow(1f)]
    [DataRow(2f)]
    public void StaysCloseToItsFloatingPointTwin(float vigour)
    {
        Sample[] samples = [.. (vigour == 0 ? KnownMotion.Still(Askew) : KnownMotion.Tumbling(vigour)).Samples(0, 120)];
        var filter = new AttitudeFilter();
        var twin = new FloatAttitude(samples[0]);
        samples[0].FeedTo(filter);

        AssertBelow(0.1, Rms(samples.Skip(1).Select(sample =>
        {
            twin.Add(sample);
            return KnownMotion.DegreesBetween(UpAfter(sample, filter), twin.Up);
        })));
    }

    [TestMethod]
    public void NeitherDriftsNorOverflowsInADay()
    {
        // A minute's tumbling or rest at a time, while the gyroscope's bias wanders by 3 deg/s as it would with temperature.
        KnownMotion tumbling = KnownMotion.Tumbling(1), resting = KnownMotion.Still(tumbling.Orientation(0));
        (Sample Sample, Vector3 Up)[][] minutes = [.. new[] { tumbling, resting }.Select(motion => motion.Samples(KnownMotion.Step, 60.005).Select(sample => (sample, motion.UpAt(sample.Time))).ToArray())];
        var filter = new AttitudeFilter();
        var errors = new List<float>();
        for (int minute = 0; minute < 24 * 60; minute++)
        {
            Vector3 drift = new Vector3(3, -2, 1) * MathF.Sin(minute / 100f);
            (Sample Sample, Vector3 Up)[] steps = minutes[minute / 180 % 2];
            for (int at = 0; at < steps.Length; at++)
            {
                Vector3 up = UpAfter(steps[at].Sample with { Turn = steps[at].Sample.Turn + drift }, filter);
                if (at % 97 == 0 && minute > 0)
                {
                    Assert.AreEqual(Units.OneG, up.Length(), 4);
                    errors.Add(KnownMotion.DegreesBetween(up, steps[at].Up));
                }
            }
        }

        AssertBelow(0.5, errors.Chunk(errors.Count / 24).Max(hour => Rms(hour)));
    }

    [TestMethod]
    public void FindsAnyRestingPoseAtOnce()
    {
        var random = new Random(1);
        Quaternion[] awkward = [Quaternion.Identity, new(1, 0, 0, 0), new(0, 1, 0, 0), Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.PI / 2)];
        IEnumerable<KnownMotion> poses = awkward.Concat(Enumerable.Range(0, 50).Select(_ => random.NextOrientation())).Select(KnownMotion.Still);
        AssertBelow(1, poses.Max(pose => Errors(pose, pose.Samples(0, 5)).Max()));
    }

    [TestMethod]
    public void SettlesWhenItStartsInMotion()
    {
        KnownMotion motion = KnownMotion.Tumbling(1);
        AssertBelow(3, Rms(Enumerable.Range(0, 40).Select(start => Errors(motion, motion.Samples(start * 1.37, (start * 1.37) + 4))[^1])));
    }

    [TestMethod]
    [DataRow(0.1f, 5)]
    [DataRow(0.3f, 5)]
    [DataRow(0.8f, 3)]
    public void RidesOutSustainedAcceleration(float g, int seconds)
    {
        var motion = new KnownMotion(_ => Askew, t => t > 20 && t < 20 + seconds ? new Vector3(g, 0, 0) : default);
        AssertBelow(2.5, Errors(motion, motion.Samples(0, 60)).Max());
    }

    [TestMethod]
    [DataRow(250, 400)]
    [DataRow(500, 1200)]
    [DataRow(2000, 2400)]
    [DataRow(2000, 3500)]
    public void RecoversWithinFiveSecondsOfClipping(int range, int peak)
    {
        // One flick of 0.3 s, whose turn rate is a raised cosine.
        Quaternion Flicked(double t) => Askew * Quaternion.CreateFromAxisAngle(Vector3.UnitX, float.DegreesToRadians(peak * 0.15f * (float)(t - (Math.Sin(Math.Tau * t) / Math.Tau))));
        var motion = new KnownMotion(t => Flicked(Math.Clamp((t - 20) / 0.3, 0, 1)), _ => default);
        float[] errors = Errors(motion, motion.Samples(0, 40).Select(sample => sample with { Turn = Vector3.Clamp(sample.Turn, new Vector3(-range), new Vector3(range)) }));

        Assert.IsGreaterThan(5, errors.Max());
        AssertBelow(1, errors[2530..].Max());
    }

    [TestMethod]
    [DataRow(15)]
    [DataRow(90)]
    [DataRow(180)]
    public void RecoversFromATurnThatTheGyroscopeMissed(int degrees)
    {
        var motion = new KnownMotion(t => Quaternion.CreateFromAxisAngle(Vector3.UnitX, t < 20.5 ? 0 : float.DegreesToRadians(degrees)), _ => default);
        float[] errors = Errors(motion, motion.Samples(0, 50).Where(sample => Math.Abs(sample.Time - 20.5) > 0.025));
        AssertBelow(1, errors[3200..].Max());
    }

    [TestMethod]
    [DataRow(0f, 18f)]
    [DataRow(0.5f, 4f)]
    public void LearnsALargeBiasAtRestOrInMotion(float vigour, float bias)
    {
        KnownMotion motion = (vigour == 0 ? KnownMotion.Still(Askew) : KnownMotion.Tumbling(vigour)) with { GyroBias = new Vector3(bias, -bias, bias / 2) };
        AssertBelow(0.5, Rms(Errors(motion, motion.Samples(0, 60))[3000..]));
    }

    [TestMethod]
    public void FollowsTheAccelerationWhileTheGyroscopeIsSilent()
    {
        var motion = new KnownMotion(t => Quaternion.CreateFromAxisAngle(Vector3.UnitY, (float)Math.Clamp(t - 10, 0, 1.5)), t => new Vector3(0.3f * (float)Math.Sin(Math.Tau * 2 * t), 0, 0));
        float[] errors = Errors(motion, motion.Samples(0, 40).Select(sample => sample.Time is > 5 and < 20 ? sample with { Turn = default } : sample));

        AssertBelow(4, errors[1400..].Max());
        AssertBelow(0.5, errors[3500..].Max());
    }

    [TestMethod]
    public void KeepsAUnitVectorUnderAnyInputAndThenRecovers()
    {
        var random = new Random(1);
        KnownMotion still = KnownMotion.Still(Askew);
        for (int trial = 0; trial < 10; trial++)
        {
            var filter = new AttitudeFilter();
            Sample held = default;
            for (int tick = 0, hold = 1 << trial; tick < 10_000; tick++)
            {
                held = random.Next(hold) > 0 ? held : new Sample(0, random.NextVector(Math.Pow(30, random.Next(-1, 2))), random.NextVector(Math.Pow(20, random.Next(-2, 4))), "");
                Assert.AreEqual(Units.OneG, UpAfter(held, filter).Length(), Units.OneG / 20);
            }

            Assert.IsLessThan(1, Errors(still, still.Samples(0, 40), filter)[^1]);
        }
    }

    private static Vector3 UpAfter(Sample sample, AttitudeFilter filter)
    {
        sample.FeedTo(filter);
        return new Vector3(filter.UpX, filter.UpY, filter.UpZ);
    }

    private static float[] Errors(KnownMotion truth, IEnumerable<Sample> samples, AttitudeFilter? filter = null)
    {
        filter ??= new AttitudeFilter();
        return [.. samples.Select(sample => KnownMotion.DegreesBetween(UpAfter(sample, filter), truth.UpAt(sample.Time)))];
    }

    private static double Rms(IEnumerable<float> degrees) => Math.Sqrt(degrees.Average(angle => angle * angle));

    private void AssertBelow(double limit, double degrees)
    {
        TestContext.WriteLine($"{degrees:F3} degrees");
        Assert.IsLessThan(limit, degrees);
    }
}
