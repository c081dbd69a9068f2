#include "core/params/counterparts.hpp"

#include <algorithm>
#include <cmath>

namespace axon {
namespace {

constexpr Rescaling tuned(double factor, double power = 1) {
    return {.factor = factor, .power = power, .isExact = false};
}

constexpr std::string_view lessInhibition = "spiking units need less inhibition";

// Each factor takes Leabra's default to the value that suits Axon.
constexpr Counterpart afterLeabra[]{
    {"Prjn.WtInit.", "Prjn.SWt.Init."},
    {"Prjn.WtScale.", "Prjn.PrjnScale."},
    {"Prjn.Learn.WtSig.Gain", "Prjn.SWt.Adapt.SigGain"},
    {"Prjn.Learn.Lrate", "Prjn.Learn.Lrate.Base", tuned(0.4 / 0.04),
     "Axon's weight changes are smaller, and it takes a rate of up to 0.4", 0.4},
    {"Layer.Act.XX1.Thr", "Layer.Act.Spike.Thr"},
    {"Layer.Act.Init.Decay", "Layer.Act.Decay.Act"},
    {"Layer.Act.Gbar.L", "Layer.Act.Gbar.L", tuned(0.2 / 0.1), "spiking units leak more"},
    {"Layer.Drivers", "Layer.Driver"},
    {"Layer.TRC.MaxInhib", "Layer.TRC.FullDriveAct"},
    {"Layer.TRC.DriveScale", "Layer.TRC.DriveScale", tuned(0.15 / 0.3),
     "in Axon the drive adds up from cycle to cycle"},
    {"Layer.Inhib.Layer.Gi", "Layer.Inhib.Layer.Gi", tuned(1.1 / 1.8), lessInhibition},
    {"Layer.Inhib.Pool.Gi", "Layer.Inhib.Pool.Gi", tuned(1.1 / 1.8), lessInhibition},
    {"Layer.Inhib.ActAvg.Init", "Layer.Inhib.ActAvg.Init"},
};

constexpr Rescaling hundredfold{.factor = 100};
constexpr Rescaling reciprocal{.power = -1};
constexpr std::string_view inMillivolts = "potentials are in mV";
constexpr std::string_view inPicofarads = "it is a capacitance, in pF";
constexpr std::string_view asTime = "it is a time constant, and not a rate";
constexpr std::string_view drivingForce = "the channel includes its driving force";
constexpr std::string_view weakerAdaptation = "other potassium channels share the work";
constexpr std::string_view otherInhibition = "fast and slow inhibition replace FFFB";

// The first row that covers a path holds. A square root draws Axon's wide range of values into the narrow one
// that works, and keeps their order.
constexpr Counterpart afterAxon[]{
    {"Layer.Act.Spike.Thr", "Layer.Acts.Spikes.Thr", toMillivolts, inMillivolts},
    {"Layer.Act.Spike.ExpThr", "Layer.Acts.Spikes.ExpThr", toMillivolts, inMillivolts},
    {"Layer.Act.Spike.VmR", "Layer.Acts.Spikes.VmR", toMillivolts, inMillivolts},
    {"Layer.Act.Spike.ExpSlope", "Layer.Acts.Spikes.ExpSlope", hundredfold, inMillivolts},
    {"Layer.Act.Spike.", "Layer.Acts.Spikes."},
    {"Layer.Act.Dend.GbarExp", "Layer.Acts.Dend.GExp"},
    {"Layer.Act.Dend.GbarR", "Layer.Acts.Dend.GR"},
    {"Layer.Act.Init.Vm", "Layer.Acts.Init.Vm", toMillivolts, inMillivolts},
    {"Layer.Act.Init.Ge", "Layer.Acts.Init.GeBase"},
    {"Layer.Act.Init.Gi", "Layer.Acts.Init.GiBase"},
    {"Layer.Act.Decay.KNa", {}, {}, "Layer.Acts.Decay.AHP covers KNa too"},
    {"Layer.Act.Dt.VmTau", "Layer.Acts.Dt.VmC", hundredfold, inPicofarads},
    {"Layer.Act.Dt.VmDendTau", "Layer.Acts.Dt.VmDendC", hundredfold, inPicofarads},
    {"Layer.Act.Gbar.", "Layer.Acts.Gbar.", hundredfold, "conductances are in nS"},
    {"Layer.Act.Erev.", "Layer.Acts.Erev.", toMillivolts, inMillivolts},
    {"Layer.Act.VmRange.", "Layer.Acts.VmRange.", toMillivolts, inMillivolts},
    {"Layer.Act.KNa.Fast.", {}, {}, "Layer.Acts.Mahp does the fast channel's work"},
    {"Layer.Act.KNa.Med.Tau", "Layer.Acts.KNa.Med.Decay"},
    {"Layer.Act.KNa.Med.Rise", "Layer.Acts.KNa.Med.Rise", reciprocal, asTime},
    {"Layer.Act.KNa.Med.Max", "Layer.Acts.KNa.Med.Gk", tuned(0.1 / 0.2), weakerAdaptation},
    {"Layer.Act.KNa.Slow.Tau", "Layer.Acts.KNa.Slow.Decay"},
    {"Layer.Act.KNa.Slow.Rise", "Layer.Acts.KNa.Slow.Rise", reciprocal, asTime},
    {"Layer.Act.KNa.Slow.Max", "Layer.Acts.KNa.Slow.Gk", tuned(0.1 / 0.2), weakerAdaptation},
    {"Layer.Act.NMDA.Gbar", "Layer.Acts.NMDA.Ge", tuned(0.006 / 0.15), drivingForce},
    {"Layer.Act.GABAB.Gbar", "Layer.Acts.GabaB.Gk", tuned(0.015 / 0.2), drivingForce},
    {"Layer.Act.GABAB.RiseTau", "Layer.Acts.GabaB.Rise"},
    {"Layer.Act.GABAB.DecayTau", "Layer.Acts.GabaB.Decay"},
    {"Layer.Act.GABAB.", "Layer.Acts.GabaB."},
    {"Layer.Act.VGCC.Gbar", "Layer.Acts.VGCC.Ge"},
    {"Layer.Act.VGCC.Ca", "Layer.Acts.VGCC.Ca", {.factor = 0.01}, inMillivolts},
    {"Layer.Act.AK.Gbar", "Layer.Acts.AK.Gk"},
    {"Layer.Act.Mahp.Gbar", "Layer.Acts.Mahp.Gk"},
    {"Layer.Act.Mahp.Voff", "Layer.Acts.Mahp.Off"},
    {"Layer.Act.Mahp.Vslope", "Layer.Acts.Mahp.Slope"},
    {"Layer.Act.Sahp.Gbar", "Layer.Acts.Sahp.Gk"},
    {"Layer.Act.", "Layer.Acts."},
    {"Layer.Inhib.Layer.Gi", "Layer.Inhib.Layer.Gi", tuned(0.96, 0.5), otherInhibition},
    {"Layer.Inhib.Pool.Gi", "Layer.Inhib.Pool.Gi", tuned(0.96, 0.5), otherInhibition},
    {"Layer.Inhib.Layer.FB", "Layer.Inhib.Layer.FB", tuned(0.5), otherInhibition},
    {"Layer.Inhib.Pool.FB", "Layer.Inhib.Pool.FB", tuned(0.5), otherInhibition},
    {"Layer.Inhib.ActAvg.Init", "Layer.Inhib.ActAvg.Nominal", {}, "a CT layer is sparser"},
    {"Layer.Inhib.ActAvg.Targ", {}, {}, "inhibition adapts towards Layer.Inhib.ActAvg.Nominal plus Offset"},
    {"Layer.Inhib.ActAvg.AdaptRate", "Layer.Inhib.ActAvg.AdaptRate", tuned(0.1 / 0.5), otherInhibition},
    {"Layer.Learn.TrgAvgAct.On", "Layer.Learn.TrgAvgAct.RescaleOn"},
    {"Layer.Learn.TrgAvgAct.ErrLrate", "Layer.Learn.TrgAvgAct.ErrLRate"},
    {"Layer.Learn.RLrate.ActThr", "Layer.Learn.RLRate.SpikeThr"},
    {"Layer.Learn.RLrate.ActDifThr", "Layer.Learn.RLRate.DiffThr"},
    {"Layer.Learn.RLrate.", "Layer.Learn.RLRate."},
    {"Layer.Learn.CaSpk.SpikeG", "Layer.Learn.CaSpike.SpikeCaM"},
    {"Layer.Learn.CaSpk.", "Layer.Learn.CaSpike."},
    {"Layer.Burst.", "Layer.Bursts."},
    {"Layer.CtxtGeGain", "Layer.CT.GeGain", tuned(0.3 / 0.2), "inhibition follows the context"},
    {"Layer.TRC.DriveScale", "Layer.Pulvinar.DriveScale", tuned(0.45, 0.5), "the driver sends its calcium"},
    {"Prjn.SWt.Adapt.Lrate", "Path.SWts.Adapt.LRate"},
    {"Prjn.SWt.", "Path.SWts."},
    {"Prjn.Learn.Lrate.Base", "Path.Learn.LRate.Base", tuned(0.2, 0.5), "the learning rules differ"},
    {"Prjn.Learn.Lrate.", "Path.Learn.LRate."},
    {"Prjn.Learn.XCal.", {}, {}, "the kinase rule, under Path.Learn.DWt, replaces XCAL"},
};

constexpr KindCounterpart renamedKinds[]{
    {"SuperLayer", {}, {}},
    {"CTLayer", "CT", "CTLayer"},
    {"TRCLayer", "TRC", "PulvinarLayer"},
    {"CTCtxtPrjn", "CTCtxt", "CTCtxtPath"},
};

void stepForward(Translation& now, std::string_view era, const ParamOwners::Owner& next) {
    const Counterpart* row = findCounterpart(era, now.info->key);
    const ParamInfo* earlier = now.info;
    now.info = next.find(row == nullptr ? earlier->key : row->renamed(earlier->key));
    if (row != nullptr && row->to.empty()) {
        now.reason = row->reason;
    } else if (row != nullptr && row->scale.changes()) {
        now.isRescaled = true;
        now.isExact = now.isExact && row->scale.isExact;
        if (now.value) {
            now.value = std::min(row->scale.forward(*now.value), row->most);
        }
    }
}

void stepBack(Translation& now, const ParamOwners::Owner& earlier, const ParamOwners::Owner& later) {
    const ParamInfo* wanted = now.info;
    now.info = nullptr;
    for (const ParamInfo* candidate : earlier.params) {
        Translation there{candidate};
        stepForward(there, earlier.algorithm, later);
        if (there.info != nullptr && there.info->key == wanted->key) {
            now.info = candidate;
            now.isRescaled = now.isRescaled || there.isRescaled;
            now.isExact = now.isExact && there.isExact;
            if (now.value && there.isRescaled) {
                now.value = findCounterpart(earlier.algorithm, candidate->key)->scale.back(*now.value);
            }
            return;
        }
    }
}

} // namespace

double Rescaling::forward(double earlier) const {
    return factor * std::pow(earlier, power) + offset;
}

double Rescaling::back(double later) const {
    return std::pow((later - offset) / factor, 1 / power);
}

std::string Counterpart::renamed(std::string_view path) const {
    return to.empty() ? "" : std::string(to).append(path.substr(from.size()));
}

const Counterpart* findCounterpart(std::string_view era, std::string_view path) {
    using Rows = std::span<const Counterpart>;
    for (const Counterpart& row : era == eras[0] ? Rows(afterLeabra) : era == eras[1] ? afterAxon : Rows()) {
        if (row.from.ends_with('.') ? path.starts_with(row.from) : path == row.from) {
            return &row;
        }
    }
    return nullptr;
}

Translation translate(const ParamOwners& owners, std::string_view from, std::string_view to,
                      const ParamInfo& info, std::optional<double> value) {
    auto era = std::ranges::find(eras, from);
    const auto goal = std::ranges::find(eras, to);
    if (era == eras.end() || goal == eras.end()) {
        return {};
    }
    Translation now{&info, value};
    while (era != goal && now.info != nullptr) {
        const bool isForward = era < goal;
        const ParamOwners::Owner* here = owners.named(*era);
        era += isForward ? 1 : -1;
        const ParamOwners::Owner* there = owners.named(*era);
        if (here == nullptr || there == nullptr) {
            return {};
        }
        if (isForward) {
            stepForward(now, here->algorithm, *there);
        } else {
            stepBack(now, *there, *here);
        }
    }
    if (now.value && !std::isfinite(*now.value)) {
        now.value.reset();
    }
    return now;
}

std::span<const KindCounterpart> kindCounterparts() {
    return renamedKinds;
}

} // namespace axon
