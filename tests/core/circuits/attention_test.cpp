// Thalamic attention and topographic inhibition in deep layers.
#include "tests/core/circuits/deep_rig.hpp"
#include "tests/support/expect.hpp"

#include <cmath>

using namespace axon;
using namespace axon::test;
using namespace axon::test::deep;

class AttentionTest : public QObject {
    Q_OBJECT

private slots:
    void aThalamicLayerDirectsSpikingAttention() {
        Simulation simulation(
            setupOf(layerText("Cue", "1, 2", "input") + layerText("In", "1, 1", "input") +
                        kindText("A", "1, 2", "TRCALayer") + layerText("V", "1, 2, 1, 2") +
                        pathText("Cue", "A", "'one-to-one'") + pathText("In", "V"),
                    {.settings = {"#A:Layer.SendAttn.ToLays=V", "Prjn:Prjn.SWt.Init.Var=0",
                                  "Prjn:Prjn.Learn.Learn=false", "Layer:Layer.Inhib.Layer.On=false"}}));
        feedValues(simulation, 0, {0, 0});
        feedValues(simulation, 1, {1});
        simulation.step(Grain::Trial);
        QCOMPARE(valuesOf(simulation, "V", "Attn"), Values(4, 1));

        feedValues(simulation, 0, {1, 0});
        simulation.step(Grain::Trial);
        QCOMPARE(valuesOf(simulation, "V", "Attn"), (Values{1, 1, 0, 0}));
        AXON_VERIFY_NEAR(unitValue(simulation, "V", "GeSyn", 2) / unitValue(simulation, "V", "GeSyn", 0), 0.8,
                         1e-4);

        feedValues(simulation, 0, {0.5F, 1});
        simulation.step(Grain::Trial);
        const float share = unitValue(simulation, "A", "Act", 0) / unitValue(simulation, "A", "Act", 1);
        QVERIFY(share > 0.05 && share < 0.95);
        QVERIFY(areNear(valuesOf(simulation, "V", "Attn"), {share, share, 1, 1}));

        addRule(simulation, "#A:Layer.SendAttn.ToLays=");
        simulation.advance();
        QCOMPARE(valuesOf(simulation, "V", "Attn"), Values(4, 1));
    }

    void aPooledThalamicLayerGivesItsSmoothedMeansToItselfToo() {
        Simulation simulation(setupOf(layerText("Cue", "1, 2", "input") +
                                          kindText("A", "1, 2, 1, 1", "TRCALayer") + layerText("V", "1, 2") +
                                          pathText("Cue", "A", "'one-to-one'"),
                                      {.settings = {"#A:Layer.SendAttn.ToLays=V", "Prjn:Prjn.SWt.Init.Var=0",
                                                    "Layer:Layer.Inhib.Layer.On=false"}}));
        feedValues(simulation, 0, {0.5F, 1});
        Values means(2);
        for (int cycle = 0; cycle < 100; ++cycle) {
            simulation.advance();
            for (const int pool : {0, 1}) {
                means[pool] += (unitValue(simulation, "A", "Act", pool) - means[pool]) / 30;
            }
        }
        const float share = means[0] / means[1];
        QVERIFY(share > 0.05 && share < 0.95);
        QVERIFY(areNear(valuesOf(simulation, "V", "Attn"), {share, 1}));
        QVERIFY(areNear(valuesOf(simulation, "A", "Attn"), {share, 1}));
    }

    void aThalamicLayerScalesRateActivity() {
        const auto firstActivity = [](const Values& thalamus, bool isOn) {
            Simulation simulation(
                setupOf(layerText("In", "1, 1", "input") + layerText("T", "1, 3, 1, 1", "input") +
                            kindText("S", "1, 3, 1, 1", "SuperLayer") + pathText("In", "S"),
                        {.settings = {"#S:Layer.Attn.TRCLay=T", "#S:Layer.Inhib.Layer.On=false",
                                      "Prjn:Prjn.WtInit.Var=0"}},
                        "leabra"));
            feedValues(simulation, 0, {1});
            feedValues(simulation, 1, thalamus);
            stepToCycle(simulation, 30);
            addRule(simulation, fmt::format("#S:Layer.Attn.On={}", isOn));
            simulation.advance();
            return valuesOf(simulation, "S", "Act");
        };
        const float plain = firstActivity({0.8F, 0.4F, 0}, false).back();
        QVERIFY(plain > 0.5);
        QVERIFY(areNear(firstActivity({0.8F, 0.4F, 0}, true), {plain, 0.9F * plain, 0.8F * plain}));
        QVERIFY(areNear(firstActivity({0.01F, 0, 0}, true), Values(3, plain)));
    }

    void poolsInhibitTheirNeighbours() {
        for (const char* kind : {"SuperLayer", "CTLayer", "TRCLayer"}) {
            Simulation simulation(
                setupOf(layerText("In", "4, 4, 1, 1", "input") + kindText("H", "4, 4, 1, 1", kind) +
                            pathText("In", "H", "'one-to-one'"),
                        {.settings = {"#H:Layer.Inhib.Layer.On=false", "#H:Layer.Inhib.Pool.On=true",
                                      "#H:Layer.TopoInhib.On=true", "#H:Layer.TopoInhib.Width=2",
                                      "#H:Layer.TopoInhib.LayGi=0.25"}},
                        "leabra"));
            feed(simulation, 0, [](int unit) { return unit == 0 ? 1.0F : 0.0F; });
            simulation.step(Grain::Phase);
            Values gi = valuesOf(simulation, "H", "Gi");
            const float own = gi.front();
            QVERIFY(own > 0.1);
            std::ranges::transform(gi, gi.begin(), [own](float each) { return each / own; });
            // As in the original, pools of the same row or column get only the layer's share.
            const float near = 10 * std::exp(-0.5F);
            const float far = 10 * std::exp(-2.0F);
            const float any = 0.25F;
            QVERIFY(
                areNear(gi, {1, any, any, any, any, near, near, any, any, near, far, any, any, any, any, any}));
        }
    }
};

QTEST_APPLESS_MAIN(AttentionTest)
#include "attention_test.moc"
