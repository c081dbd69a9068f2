#pragma once

#include "core/algorithms/leabra/distribution.hpp"
#include "core/channels/channels.hpp"
#include "core/channels/membrane.hpp"

namespace axon::leabra {

// The noisy X/(X+1) curve, from excitation above the threshold to activity.
struct RateCurveParams {
    float thr = 0.5F;
    float gain = 100;
    float nVar = 0.005F;
    float vmActThr = 0.01F;
    float sigMult = 0.33F;
    float sigMultPow = 0.8F;
    float sigGain = 3;
    float interpRange = 0.01F;
    float gainCorRange = 10;
    float gainCor = 0.1F;
    float footHeight = 0;
    float jointSlope = 0;

    void declare(Schema& schema);
    // Works out the last two fields from the others.
    void derive();
};

struct SendingThresholds {
    float send = 0.1F;
    float delta = 0.005F;

    void declare(Schema& schema);
};

struct RestingValues {
    float decay = 1;
    float vm = 0.4F;
    float act = 0;
    float ge = 0;

    void declare(Schema& schema);
};

struct TimeConstants {
    float integ = 1;
    float vmTau = 3.3F;
    float gTau = 1.4F;
    float avgTau = 200;

    void declare(Schema& schema);
};

struct ClampParams {
    bool hard = true;
    Bounds range{.min = 0, .max = 0.95F};
    float gain = 0.2F;
    bool avg = false;
    float avgGain = 0.2F;

    void declare(Schema& schema);
};

struct NoiseParams : Distribution {
    enum class Type : int { None, Vm, Ge, Act, GeMult };

    Type type = Type::None;
    bool fixed = true;

    void declare(Schema& schema);
    [[nodiscard]] bool isDrawn() const { return type != Type::None && shape != Shape::Mean; }
    // 1 if noise is added to this, and otherwise 0.
    [[nodiscard]] float shareOf(Type target) const { return type == target ? 1 : 0; }
};

// Layer.Act: how a unit turns its input into a rate.
struct ActParams {
    RateCurveParams xx1;
    SendingThresholds optThresh;
    RestingValues init;
    TimeConstants dt;
    ChannelStrengths gbar{{.e = 1, .l = 0.1F, .i = 1, .k = 1}};
    ReversalPotentials erev{{.e = 1, .l = 0.3F, .i = 0.25F, .k = 0.25F}};
    PotentialRange vmRange{{.min = 0, .max = 2}};
    ClampParams clamp;
    NoiseParams noise;
    KNaParams kna{.on = false, .med = {200, 0.02F, 0.1F}, .slow = {1000, 0.001F, 1}};

    void declare(Schema& schema);
    void check() const;
};

} // namespace axon::leabra
