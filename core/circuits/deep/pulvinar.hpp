#pragma once

#include "core/circuits/deep/deep_layer.hpp"
#include "core/circuits/links.hpp"

namespace axon::circuits {

struct DriveState {
    float* ge = nullptr;
    float* displaced = nullptr;
};

// The pulvinar. Its minus phase is a prediction; in the burst period a driver layer imposes what came.
template <class Base>
class TRCLayer : public Base, public LinkedLayer {
public:
    struct Params {
        static constexpr std::string_view root = "Layer";

        LayerNames drivers;
        Quarters period = plusPhaseOnly;
        bool driversOff = false;
        float driveScale = DeepForm<Base>::driveScale;
        float fullDrive = 0.6F;
        bool binarize = false;
        float binaryThreshold = 0.4F;
        float binaryOn = 0.3F;
        float binaryOff = 0;
        bool noTopography = false;
        float meanShare = 0;

        void declare(Schema& schema);
    };

    TRCLayer(const LayerSpec& spec, size_t index);

    [[nodiscard]] bool isDrivenIn(int quarter) const { return !drivers_.empty() && own_.period.has(quarter); }
    // Null for a unit that no driver reaches.
    [[nodiscard]] const Layer* driverOf(int unit) const;

    [[nodiscard]] bool isTarget() const override { return true; }
    [[nodiscard]] ElementTags tags() const override { return this->tagsAs("TRC"); }
    void bindParams(BoundParams& bound) override;
    void checkParams() const override;
    [[nodiscard]] std::string paramWarning(const Schedule& schedule) const override;
    void paramsChanged() override;
    void listLinks(std::vector<LayerLink>& links) const override;
    [[nodiscard]] bool reachesIntoOthers() const override { return true; }
    void excite(UnitRange range, const Clock& clock) override;
    void reach(Milestone milestone, const Clock& clock) override;

private:
    // It drives `count` units of each pool, from `first` on.
    struct Driver {
        const Layer* layer = nullptr;
        const float* activity = nullptr;
        int first = 0;
        int count = 0;
    };

    // The number of units after which the drivers repeat.
    [[nodiscard]] int stretch() const {
        return DeepForm<Base>::drivesByPool ? this->spec().shape.poolSize() : this->size();
    }
    [[nodiscard]] std::vector<Driver> findDrivers() const;
    [[nodiscard]] float activityFor(const Driver& driver, int pool, int place) const;
    void workOutDrive(UnitRange range) const;

    Params own_;
    DriveState drive_;
    std::vector<Driver> drivers_; // none while they are off
};

extern template class TRCLayer<DeepRateLayer>;
extern template class TRCLayer<spiking::SpikingLayer>;

} // namespace axon::circuits
