#include "core/analysis/explain.hpp"
#include "core/analysis/health.hpp"
#include "core/net/network.hpp"
#include "core/sim/history.hpp"
#include "core/sim/run_book.hpp"
#include "tests/core/analysis/terms.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"

#include <cmath>
#include <set>

using namespace axon;
using namespace axon::test;

namespace {

using About = Question::About;

std::string sample() {
    return sourceFolder() / "tests/samples/v1/circuits.toml";
}

struct Rig {
    explicit Rig(const std::string& model) : simulation(loadSetup({.model = model, .threads = 1})) {}

    void advance(int cycles) {
        for (int cycle = 0; cycle < cycles; ++cycle) {
            history.advance(true);
        }
    }
    Explanation ask(const Question& question) {
        return explain(question, simulation, history, simulation.progress().elapsedCycles);
    }

    Simulation simulation;
    History history{simulation};
};

struct Forecast {
    const Path* path = nullptr;
    size_t slot = 0;
    double wt = 0;
};

} // namespace

class ExplainCircuitsTest : public QObject {
    Q_OBJECT

private slots:
    void partsAddUpToGeAndGi() {
        std::set<std::string> seen;
        for (const std::string& model : {sample(), std::string("sir-original"), std::string("bg")}) {
            Rig rig(model);
            for (int step = 0; step < 26; ++step) {
                rig.advance(23);
                for (const auto& layer : rig.simulation.network().layers()) {
                    for (const int unit : {0, layer->size() - 1}) {
                        const Explanation answer = rig.ask({About::Unit, layer->index(), unit});
                        for (const Term& whole : answer.sections.parts) {
                            QVERIFY2(std::abs(sumOf(whole) - whole.value) < 1e-5,
                                     (answer.title + whole.label).c_str());
                            std::ranges::transform(whole.parts, std::inserter(seen, seen.end()), &Term::label);
                        }
                    }
                }
            }
        }
        for (const char* label :
             {"MatrixGo, Go", "GPeNoGo, NoGo", "Maintenance", "Dopamine", "Lack of acetylcholine"}) {
            QVERIFY2(seen.contains(label), label);
        }
    }

    void aFormulaLayerSaysItsFormula() {
        Rig rig(sample());
        rig.advance(290);
        const size_t layer = rig.simulation.network().findLayer("SNc")->index();
        AXON_VERIFY_CONTAINS(rig.ask({About::Unit, layer}).sentence, "Rew minus RWPred");
        AXON_VERIFY_CONTAINS(rig.ask({About::Layer, layer}).sentence, "Rew minus RWPred");
        QVERIFY(rig.ask({About::Unit, layer}).sections.find("Currents") == nullptr);
    }

    void dopamineSynapsesForetellTheirWeights() {
        std::set<std::string> changed;
        for (const std::string& model : {sample(), std::string("rl")}) {
            Rig rig(model);
            AXON_VERIFY_CONTAINS(rig.ask({About::Synapse, 0}).sentence, "dopamine", "DA");
            rig.advance(1);
            for (int trial = 0; trial < (model == "rl" ? 18 : 5); ++trial) {
                rig.advance(99);
                std::vector<Forecast> forecasts;
                for (const auto& path : rig.simulation.network().paths()) {
                    const std::string& kind = path->spec().kind;
                    for (int from = 0; !kind.empty() && kind != "GPiThalPrjn" && from < path->sender().size();
                         ++from) {
                        path->wiring().forEachSynapse(
                            from, path->receiver().allUnits(), [&](size_t slot, int to) {
                                const Explanation answer = rig.ask({About::Synapse, path->index(), to, from});
                                QVERIFY(answer.curves.empty());
                                QCOMPARE(answer.sections.find("Trace") != nullptr, kind == "MatrixTracePrjn");
                                const double wt =
                                    answer.sections.find("Change of Wt")->find("Wt afterwards")->value;
                                forecasts.push_back({path.get(), slot, wt});
                                changed.insert(wt == path->weights()[slot] ? "" : kind);
                            });
                    }
                }
                rig.advance(1);
                for (const Forecast& forecast : forecasts) {
                    QVERIFY(std::abs(forecast.path->weights()[forecast.slot] - forecast.wt) < 1e-6);
                }
            }
        }
        for (const char* kind : {"RWPrjn", "MatrixTracePrjn", "DaHebbPrjn", "TDRewPredPrjn"}) {
            QVERIFY2(changed.contains(kind), kind);
        }
    }

    void healthJudgesOnlyOrdinaryLayers() {
        for (const char* model : {"sir-original", "bg", "rl"}) {
            const Rig rig(model);
            for (const auto& layer : rig.simulation.network().layers()) {
                QCOMPARE(isJudged(*layer), layer->name() == "Hidden");
            }
        }
    }

    void theRunBookHasTheMeasures() {
        Rig rig("rl");
        RunBook book;
        const auto probe = book.makeProbe();
        probe->restart(rig.simulation);
        while (rig.simulation.epochLog().rowCount() == 0) {
            rig.simulation.step(Grain::Trial);
            probe->observe(rig.simulation);
        }
        book.collect();
        const RunRecord& run = book.runs().back();
        QCOMPARE(run.trials->at(15, "DA"), 1.0);
        QCOMPARE(run.epochs->at(0, "RewardDA"), 1.0);
        QCOMPARE(run.epochs->at(0, "Rew.ActP"), 0.05);
        QCOMPARE(run.leadingMeasures(Grain::Epoch).front(), "CueDA");
    }
};

QTEST_APPLESS_MAIN(ExplainCircuitsTest)
#include "explain_circuits_test.moc"
