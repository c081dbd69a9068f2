#include "core/circuits/deep/pulvinar.hpp"

#include "core/circuits/deep/drivers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace axon::circuits {
namespace {

constexpr UnitField<DriveState> driveFields[]{
    {&DriveState::ge,
     {"DriveGe", group::circuits, "Raw excitation that the driver imposes in the burst period"}},
    {&DriveState::displaced,
     {"DriveInhib", group::circuits, "Share of the paths' input that the driver displaces", 0, 1}},
};

template <class Base>
constexpr std::string_view driverPath = DeepForm<Base>::drivesByPool ? "Layer.Drivers" : "Layer.Driver";

// The driver's pools along one axis that fall to this one of ours. It gets one even if the driver has fewer.
UnitRange blockOf(int own, int ownCount, int driverCount) {
    const auto edge = [&](int index) {
        return static_cast<int>(std::lround(1.0 * index * driverCount / ownCount));
    };
    const int begin = std::min(edge(own), driverCount - 1);
    return {begin, std::max(edge(own + 1), begin + 1)};
}

} // namespace

template <class Base>
void TRCLayer<Base>::Params::declare(Schema& schema) {
    if constexpr (!DeepForm<Base>::drivesByPool) {
        schema.add("Driver", drivers, "The layer whose activity it predicts, unit for unit");
        schema.add("TRC.FullDriveAct", fullDrive, positive,
                   "The driver's largest activity at which it displaces all other input");
    } else {
        schema.add("Drivers", drivers,
                   "The layers whose activity it predicts; they fill each pool in this order");
        schema.add("TRC.BurstQtr", period, "The quarters in which it is driven");
        schema.add("TRC.MaxInhib", fullDrive, positive,
                   "The driver's largest activity at which it displaces all other input");
        schema.add("TRC.NoTopo", noTopography,
                   "Whether each pool takes all of a driver's pools, and not those at its place");
        schema.add("TRC.AvgMix", meanShare, zeroToOne,
                   "Share of the mean, against the largest, of a driver's pools");
    }
    schema.add("TRC.DriversOff", driversOff, "Whether it stays an ordinary layer in the burst period");
    schema.add("TRC.DriveScale", driveScale, anyValue, "Raw excitation from the driver's most active unit");
    schema.add("TRC.Binarize", binarize, "Whether the drive is either BinOn or BinOff");
    schema.add("TRC.BinThr", binaryThreshold, anyValue,
               "The driver's relative activity from which it is BinOn");
    schema.add("TRC.BinOn", binaryOn, anyValue, "The drive from BinThr up");
    schema.add("TRC.BinOff", binaryOff, anyValue, "The drive below BinThr");
}

template <class Base>
TRCLayer<Base>::TRCLayer(const LayerSpec& spec, size_t index) : Base(spec, index) {
    if (spec.type != LayerType::Hidden) {
        throw InputError(spec.place, fmt::format("{} is a {}, which takes no pattern: leave out its type",
                                                 spec.name, spec.kind));
    }
    this->store_.add(drive_, driveFields);
    DeepForm<Base>::setPulvinarDefaults(this->params_);
}

template <class Base>
void TRCLayer<Base>::bindParams(BoundParams& bound) {
    Base::bindParams(bound);
    Schema::bind(own_, bound);
}

template <class Base>
auto TRCLayer<Base>::findDrivers() const -> std::vector<Driver> {
    if (own_.drivers.empty()) {
        return {};
    }
    if constexpr (!DeepForm<Base>::drivesByPool) {
        const Layer& layer = twinDriver(*this, driverPath<Base>, own_.drivers);
        return {{&layer, burstOf(layer), 0, layer.size()}};
    } else {
        refuseSelfDrive(*this, driverPath<Base>, own_.drivers);
        std::vector<Driver> drivers;
        int filled = 0;
        for (const Layer* layer : linkedLayers(*this, driverPath<Base>, own_.drivers)) {
            drivers.push_back({layer, burstOf(*layer), filled, layer->spec().shape.poolSize()});
            filled += drivers.back().count;
        }
        if (const int room = this->spec().shape.poolSize(); filled > room) {
            refuseLink(
                *this, driverPath<Base>,
                fmt::format("needs {} units in each pool of {}, which has {}", filled, this->name(), room));
        }
        return drivers;
    }
}

template <class Base>
void TRCLayer<Base>::checkParams() const {
    Base::checkParams();
    (void)findDrivers();
}

template <class Base>
std::string TRCLayer<Base>::paramWarning(const Schedule& schedule) const {
    return own_.driversOff ? "" : predictionWarning(*this, driverPath<Base>, own_.drivers, schedule);
}

template <class Base>
void TRCLayer<Base>::paramsChanged() {
    Base::paramsChanged();
    drivers_ = own_.driversOff ? std::vector<Driver>() : findDrivers();
}

template <class Base>
const Layer* TRCLayer<Base>::driverOf(int unit) const {
    const int place = unit % stretch();
    const auto found = std::ranges::find_if(
        drivers_, [place](const Driver& driver) { return place < driver.first + driver.count; });
    return found == drivers_.end() ? nullptr : found->layer;
}

template <class Base>
float TRCLayer<Base>::activityFor(const Driver& driver, int pool, int place) const {
    const Shape& own = this->spec().shape;
    const Shape& other = driver.layer->spec().shape;
    if (!DeepForm<Base>::drivesByPool || !other.hasPools) {
        return driver.activity[place];
    }
    const UnitRange rows = own_.noTopography ? UnitRange{0, other.poolRows}
                                             : blockOf(pool / own.poolColumns, own.poolRows, other.poolRows);
    const UnitRange columns = own_.noTopography
                                  ? UnitRange{0, other.poolColumns}
                                  : blockOf(pool % own.poolColumns, own.poolColumns, other.poolColumns);
    float most = 0;
    float sum = 0;
    float activePools = 0;
    for (int row = rows.begin; row < rows.end; ++row) {
        for (int column = columns.begin; column < columns.end; ++column) {
            const int source = row * other.poolColumns + column;
            const float activity = driver.activity[source * other.poolSize() + place];
            most = std::max(most, activity);
            if (driver.layer->pools().own()[source].actMax > 0.5F) {
                sum += activity;
                ++activePools;
            }
        }
    }
    return (1 - own_.meanShare) * most + own_.meanShare * sum / std::max(activePools, 1.0F);
}

template <class Base>
void TRCLayer<Base>::workOutDrive(UnitRange range) const {
    const int units = stretch();
    for (const Driver& driver : drivers_) {
        const float most = driver.layer->pools().layer().actMax;
        for (int unit = range.begin; unit < range.end; ++unit) {
            if (const int place = unit % units - driver.first; place >= 0 && place < driver.count) {
                const float activity = activityFor(driver, unit / units, place) / (most > 0.1F ? most : 1);
                const float binary = activity >= own_.binaryThreshold ? own_.binaryOn : own_.binaryOff;
                drive_.ge[unit] = own_.binarize ? binary : own_.driveScale * activity;
                drive_.displaced[unit] = std::min(1.0F, most / own_.fullDrive);
            }
        }
    }
}

template <class Base>
void TRCLayer<Base>::excite(UnitRange range, const Clock& clock) {
    std::fill(drive_.ge + range.begin, drive_.ge + range.end, 0.0F);
    std::fill(drive_.displaced + range.begin, drive_.displaced + range.end, 0.0F);
    if (!isDrivenIn(clock.quarter)) {
        Base::excite(range, clock);
        return;
    }
    workOutDrive(range);
    const auto impose = [&](const float* from, float* to) {
        for (int unit = range.begin; unit < range.end; ++unit) {
            to[unit] = (1 - drive_.displaced[unit]) * from[unit] + drive_.ge[unit];
        }
    };
    this->exciteChanged(range, clock, true, impose);
}

template <class Base>
void TRCLayer<Base>::reach(Milestone milestone, const Clock& clock) {
    Base::reach(milestone, clock);
    if constexpr (requires { this->restartRate(0); }) {
        const bool restarts = milestone == Milestone::MinusEnd && clock.hasPlusPhase && !drivers_.empty();
        for (int unit = 0; restarts && unit < this->size(); ++unit) {
            this->restartRate(unit);
        }
    }
}

template <class Base>
void TRCLayer<Base>::listLinks(std::vector<LayerLink>& links) const {
    for (const Driver& driver : drivers_) {
        links.push_back({driver.layer->index(), this->index(), LayerLink::Effect::Drives, "driver"});
    }
}

template class TRCLayer<DeepRateLayer>;
template class TRCLayer<spiking::SpikingLayer>;

} // namespace axon::circuits
