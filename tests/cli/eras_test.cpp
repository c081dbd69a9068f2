// Going from one algorithm to another: conversion to Axon 2, and hints for what was written for another era.

#include "tests/cli/converted_models.hpp"
#include "tests/cli/small_model.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/folders.hpp"

using namespace axon::test;

namespace {

constexpr const char* axonRules = R"(
[[params]]
select = "Layer"
[params.set]
"Layer.Act.Spike.Thr" = 0.55
"Layer.Act.Gbar.L" = 0.3
"Layer.Act.Dt.VmTau" = 2.5
"Layer.Act.KNa.Med.Rise" = 0.04
"Layer.Act.KNa.Slow.Rise" = 0
"Layer.Inhib.Self.On" = true
"Layer.Lesion" = 0.25
[[params]]
select = "Prjn"
set = {"Prjn.Com.Delay" = 5, "Prjn.Learn.XCal.DRev" = 0.2, "Prjn.Learn.Lrate.Base" = 0.25}
[[control]]
name = "Leak"
param = "#Hidden:Layer.Act.Gbar.L"
min = 0.1
max = 0.5
step = 0.05
[[control]]
name = "Failure"
param = "Prjn:Prjn.Com.PFail"
min = 0
max = 1
[view]
variable = "ActSt1"
scope = "Vm AvgS"
)";

constexpr const char* leabraRules = R"(
[[params]]
select = "Layer"
set = {"Layer.Act.XX1.Thr" = 0.45, "Layer.Act.Gbar.L" = 0.15}
[[params]]
select = "Prjn"
param_set = "Hebb"
set = {"Prjn.Learn.XCal.MLrn" = 0}
[[control]]
name = "Hebbian"
param_set = "Hebb"
[[control]]
name = "Strength"
param = "Prjn:Prjn.WtScale.Abs"
min = 0
max = 2
)";

constexpr const char* deepNetwork = R"(
[[layer]]
name = "Super"
kind = "SuperLayer"
shape = [2, 2]
[[layer]]
name = "Deep"
kind = "CTLayer"
shape = [2, 2]
[[layer]]
name = "Guess"
kind = "TRCLayer"
shape = [1, 3]
[[path]]
from = "Super"
to = "Deep"
kind = "CTCtxtPrjn"
[[params]]
select = "TRCLayer"
set = {"Layer.Driver" = "Input"}
[[params]]
select = ".CT"
set = {"Layer.Act.Spike.Tr" = 4}
[[params]]
select = "SuperLayer"
set = {"Layer.Act.Spike.Tr" = 5}
[[params]]
select = ".CTCtxt"
set = {"Prjn.PrjnScale.Abs" = 3}
)";

class ModelOf : public SmallModel {
public:
    explicit ModelOf(const std::string& algorithm, const std::string& more = {}) {
        edit("model.toml", "\"axon\"", '"' + algorithm + '"');
        edit("model.toml", "[train]", more + "\n[train]");
    }

    [[nodiscard]] std::string saidOf(const std::string& setting) const {
        return axon("check", {"--set", setting}).err;
    }

    [[nodiscard]] Outcome withSheet(const std::string& settings) {
        write("s.params", "{" + settings + "}");
        return axon("check", {"--params", "s.params"});
    }

    // Puts the twin in the model's place, and returns the notes.
    std::string convert() {
        const Outcome outcome = axon("convert", {"--to", "axon2"});
        write("model.toml", outcome.out);
        return outcome.err;
    }
};

} // namespace

class ErasTest : public QObject {
    Q_OBJECT

private slots:
    void valuesTakeTheNewNamesAndUnits() {
        ModelOf model("axon", axonRules);
        AXON_VERIFY_CONTAINS(model.convert(), "Layer.Acts.Spikes.Thr from 0.55 to -45",
                             "dropped Layer.Inhib.Self.On", "dropped Layer.Act.KNa.Slow.Rise", "replaces XCAL",
                             "dropped the control \"Failure\"", "renamed ActSt1 to Beta1", "dropped AvgS");
        AXON_VERIFY_CONTAINS(model.output("params"), "Gbar.L\t30\t", "VmC\t250\t", "Med.Rise\t25\t",
                             "Com.Delay\t5\t", "LRate.Base\t0.1\t", "Layer.Lesion\t0.25\t");
        AXON_VERIFY_CONTAINS(bytesOf(model / "model.toml"), "name = \"small-axon2\"",
                             "\"#Hidden:Layer.Acts.Gbar.L\"\nmin = 10\nmax = 50\nstep = 5\n");
    }

    void aLeabraModelGoesByWayOfAxon() {
        ModelOf model("leabra", leabraRules);
        model.edit("model.toml", "[train]", "[train]\nweights = \"old.wts\"");
        AXON_VERIFY_CONTAINS(model.convert(), "nothing is left of the set \"Hebb\"", "dropped weights");
        AXON_VERIFY_CONTAINS(model.output("params", {"--control", "Strength=1.5", "--param-set", "Hebb"}),
                             "Spikes.Thr\t-55\t", "Gbar.L\t30\t", "PathScale.Abs\t1.5\t");
    }

    void deepKindsKeepTheirSelectorsAndDrivers() {
        ModelOf model("axon", deepNetwork);
        AXON_VERIFY_CONTAINS(model.convert(), "renamed the kind TRCLayer to PulvinarLayer");
        AXON_VERIFY_CONTAINS(model.axon("params").out, "Guess\tLayer.Driver\tInput\t",
                             "\nDeep\tLayer.Acts.Spikes.Tr\t4\t", "\nSuper\tLayer.Acts.Spikes.Tr\t5\t",
                             "\nHidden\tLayer.Acts.Spikes.Tr\t3\t", "SuperToDeep\tPath.PathScale.Abs\t3\t");
    }

    void everyBundledModelConvertsOrIsToldWhyNot() {
        TempFolder folder;
        int converted = 0;
        for (const auto& entry : std::filesystem::directory_iterator(sourceFolder() / "models")) {
            if (!std::filesystem::exists(entry.path() / "model.toml")) {
                continue;
            }
            const Outcome twin = runAxon({"convert", entry.path().string(), "--to", "axon2"});
            if (twin.status != 0) {
                AXON_VERIFY_CONTAINS(twin.err, "Axon 2", "converted");
                continue;
            }
            const Outcome checked = runAxon({"check", folder.write("twin.toml", twin.out).string()});
            QVERIFY2(checked.status == 0 && checked.err.empty(), checked.err.c_str());
            ++converted;
        }
        QVERIFY(converted >= 12);
    }

    void whatCannotBeConvertedIsRefused() {
        AXON_VERIFY_CONTAINS(runAxon({"convert", "hip-axon", "--to", "axon2"}).err, "kind ECoutLayer",
                             "Axon 2 does not have");
        const ModelOf model("axon2");
        AXON_VERIFY_CONTAINS(model.axon("convert", {"--to", "axon2"}).err, "model.toml:3", "already");
        AXON_VERIFY_CONTAINS(model.axon("convert", {"--to", "axon"}).err, "does not go back");
    }

    void convertedPatternAssociatorsLearn() {
        for (const char* model : {"pat_assoc", "pat_assoc-axon"}) {
            for (const auto& errors : errorsOfAxon2Twin(model, 10)) {
                QCOMPARE(errors.back(), 0.0);
            }
        }
    }

    void aNameOfAnotherEraGetsItsCounterpart() {
        const ModelOf today("axon2");
        AXON_VERIFY_CONTAINS(today.saidOf("Layer:Layer.Act.Spike.Thr=0.5"), "belongs to \"axon\";",
                             "it is Layer.Acts.Spikes.Thr, in other units: 0.5 becomes -50 mV");
        AXON_VERIFY_CONTAINS(today.saidOf("Prjn:Prjn.Learn.Lrate.Base=0.25"),
                             "Path.Learn.LRate.Base, on another scale: 0.25 becomes about 0.1");
        AXON_VERIFY_CONTAINS(today.saidOf("Prjn:Prjn.WtScale.Rel=1"), "\"leabra\"",
                             "it is Path.PathScale.Rel\n");
        AXON_VERIFY_CONTAINS(today.saidOf("Prjn:Prjn.Com.PFail=0.5"), "\"axon2\" has no counterpart");
        AXON_VERIFY_CONTAINS(today.saidOf("Prjn:Prjn.Learn.XCal.DRev=0.1"), "\"axon\" and \"leabra\"",
                             "replaces XCAL");
        AXON_VERIFY_CONTAINS(today.saidOf("Layer:Layer.Acts.Spikes.Th=1"), "did you mean");
        AXON_VERIFY_CONTAINS(ModelOf("axon").saidOf("Layer:Layer.Acts.Spikes.Thr=-45"), "belongs to \"axon2\"",
                             "Layer.Act.Spike.Thr, in other units: -45 becomes 0.55");
        AXON_VERIFY_CONTAINS(ModelOf("leabra").saidOf("Layer:Layer.Acts.Spikes.Thr=-45"), "Layer.Act.XX1.Thr",
                             "0.55");
        const ModelOf controlled("axon2", "[[control]]\nname = 'K'\nparam = 'Layer:Layer.Act.KNa.On'");
        AXON_VERIFY_CONTAINS(controlled.axon("check").err, "it is Layer.Acts.KNa.On");
    }

    void aKindOfAnotherEraGetsItsCounterpart() {
        const auto saidOfKind = [](const char* algorithm, const std::string& kind) {
            return ModelOf(algorithm, "[[layer]]\nname = 'P'\nshape = [1, 3]\nkind = '" + kind + "'")
                .axon("check")
                .err;
        };
        AXON_VERIFY_CONTAINS(saidOfKind("axon2", "TRCLayer"), "\"leabra\" or \"axon\"", "it is PulvinarLayer");
        AXON_VERIFY_CONTAINS(saidOfKind("axon2", "SuperLayer"), "every hidden layer is one");
        AXON_VERIFY_CONTAINS(saidOfKind("leabra", "PulvinarLayer"), "\"axon2\"", "it is TRCLayer");
        AXON_VERIFY_CONTAINS(ModelOf("axon2").saidOf(".TRC:Layer.Off=true"), "it is .PulvinarLayer");
    }

    void aValueInAnotherErasUnitsGetsAWarning() {
        const ModelOf today("axon2");
        AXON_VERIFY_CONTAINS(today.saidOf("Layer:Layer.Acts.Spikes.Thr=0.5"), "units of \"axon\"", "-50 mV");
        AXON_VERIFY_CONTAINS(today.saidOf("Layer:Layer.Acts.Gbar.L=0.2"), "20 nS");
        AXON_VERIFY_CONTAINS(ModelOf("axon").saidOf("Layer:Layer.Act.Erev.L=-70"), "units of \"axon2\"", "0.3");
        AXON_VERIFY_CONTAINS(ModelOf("leabra").saidOf("Layer:Layer.Act.Gbar.E=100"), "units of \"axon2\"");
        for (const char* sound : {"Gbar.L=0", "Gbar.L=5", "Erev.E=0", "Erev.E=10", "Spikes.Thr=-40"}) {
            QCOMPARE(today.saidOf(std::string("Layer:Layer.Acts.") + sound), "");
        }
    }

    void aSheetOfAnotherEraIsRefused() {
        const std::string shared = R"("Layer.Inhib.Layer.Gi": "1.1", "Path.PathScale.Rel": "1", )";
        const Outcome old = ModelOf("axon2").withSheet(shared + R"("Layer.Act.Gbar.L": "0.2")");
        QCOMPARE(old.status, 2);
        AXON_VERIFY_CONTAINS(old.err, "for the algorithm \"axon\"", "Layer.Act.Gbar.L");
        AXON_VERIFY_CONTAINS(ModelOf("axon").withSheet(shared + R"("Layer.Acts.Gbar.L": "20")").err,
                             "for the algorithm \"axon2\"");
    }

    void todaysSheetsLoadWithWarnings() {
        const Outcome outcome = ModelOf("axon2").withSheet(
            R"("Layer.Acts.Kir.Gk": "10", "Path.Com.PFail": "0", "Layer.VTA.CeMGain": "1")");
        QCOMPARE(outcome.status, 0);
        AXON_VERIFY_CONTAINS(outcome.err, "Kir.Gk\": today's emergent has it", "PFail", "VTA.CeMGain");
    }
};

QTEST_APPLESS_MAIN(ErasTest)
#include "eras_test.moc"
