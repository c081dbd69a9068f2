#include "core/net/path.hpp"

#include "core/compute/interruption.hpp"

#include <cmath>

namespace axon {
namespace {

constexpr VariableInfo wtInfo{"Wt", group::synapses, "The effective weight, which scales what a synapse sends",
                              0, 1};
constexpr VariableInfo lwtInfo{"LWt", group::synapses, "The linear weight, which learning changes", 0, 1};

// In tiles, so that neither side strides through memory.
void transpose(const Wiring& from, const float* source, const Wiring& to, float* target, UnitRange receivers) {
    constexpr int tile = 64;
    for (int firstSender = 0; firstSender < from.senders(); firstSender += tile) {
        throwIfCancelled();
        const int lastSender = std::min(firstSender + tile, from.senders());
        const size_t stride = from.rowStart(1);
        for (int receiver = receivers.begin; receiver < receivers.end; ++receiver) {
            float* row = target + to.rowStart(receiver);
            for (int sender = firstSender; sender < lastSender; ++sender) {
                row[sender] = source[sender * stride + receiver];
            }
        }
    }
}

// Finds synapses in each sender's row, where no row is asked for a lower receiver than before.
class RowCursors {
public:
    explicit RowCursors(const Wiring& wiring) : wiring_(wiring), stretches_(wiring.senders()) {}

    std::optional<size_t> find(int sender, int receiver) {
        Stretch& at = stretches_[sender];
        if (receiver >= at.receivers.end) {
            at = stretchFrom(sender, receiver, at.slot);
        }
        return receiver < at.receivers.begin ? std::nullopt
                                             : std::optional(at.slot + (receiver - at.receivers.begin));
    }

private:
    struct Stretch {
        size_t slot = 0;
        UnitRange receivers;
    };

    // The row's first synapses from `receiver` on. They lie at `slot` or later.
    [[nodiscard]] Stretch stretchFrom(int sender, int receiver, size_t slot) const {
        const int none = wiring_.receivers();
        Stretch next{slot, {none, none + 1}};
        if (wiring_.layout() != Wiring::Layout::Indexed) {
            wiring_.forEachRun(sender, {receiver, none}, [&](size_t first, UnitRange run) {
                next = run.begin < next.receivers.begin ? Stretch{first, run} : next;
            });
            return next;
        }
        for (slot = std::max(slot, wiring_.rowStart(sender)); slot < wiring_.rowStart(sender + 1); ++slot) {
            if (const int found = wiring_.indexes()[slot]; found >= receiver) {
                return {slot, {found, found + 1}};
            }
        }
        return next;
    }

    const Wiring& wiring_;
    std::vector<Stretch> stretches_;
};

} // namespace

void PathStrength::declare(Schema& schema) {
    schema.add("Rel", rel, notNegative, "Strength relative to the other paths into the same layer");
    schema.add("Abs", abs, anyValue, "Multiplies the path's input, whatever the other paths do");
}

Path::Path(PathParts parts)
    : wiring_(parts.pattern.build(RandomStream(0, Purpose::Connections, parts.index))),
      wt_(wiring_.slotCount()), lwt_(wiring_.slotCount()), parts_(std::move(parts)) {}

Input Path::input() const {
    return spec().type == PathType::Inhib        ? Input::Inhibitory
           : spec().type == PathType::Modulatory ? Input::Modulatory
                                                 : Input::Excitatory;
}

void Path::bindCommonParams(BoundParams& bound) {
    if (tags().types.front() == "Path") {
        Schema::bind<PathLesion, UnderPath<PathLesion>>(lesion_, bound);
        Schema::bind<QuarterScales, UnderPath<QuarterScales>>(quarterScales_, bound);
    } else {
        Schema::bind(lesion_, bound);
        Schema::bind(quarterScales_, bound);
    }
}

bool Path::enterQuarter(int quarter, bool learning) {
    const PathStrength before = factors_;
    factors_ = {quarterScales_.relIn(quarter, learning), quarterScales_.absIn(quarter, learning)};
    return factors_.rel != before.rel || factors_.abs != before.abs;
}

float Path::relSum() const {
    float sum = 0;
    for (const Path* other : receiver().incoming()) {
        sum += other->input() == input() && !other->isOff() ? other->strengthNow().rel : 0;
    }
    return sum;
}

float Path::share() const {
    const float sum = relSum();
    return sum > 0 && !isOff() ? strengthNow().rel / sum : 0;
}

float Path::scaleFor(float expectedActivity) const {
    const auto senders = static_cast<float>(sender().size());
    const auto fanIn =
        static_cast<float>(std::max(1.0, static_cast<double>(wiring_.synapseCount()) / receiver().size()));
    float active = std::max(1.0F, std::round(expectedActivity * senders));
    if (fanIn != senders) {
        // A sample of the senders may hold about two more active ones than its share.
        constexpr float margin = 2;
        active = std::min(std::max(1.0F, std::round(expectedActivity * fanIn)) + margin,
                          std::floor(std::min(fanIn, active)));
    }
    const float sum = relSum();
    return sum > 0 && !isOff() ? strengthNow().abs * strengthNow().rel * (1 / active) / sum : 0;
}

std::vector<const VariableInfo*> Path::variables() const {
    return {&wtInfo, &lwtInfo};
}

float Path::value(std::string_view variable, const Synapse& synapse) const {
    if (variable == wtInfo.name) {
        return wt_[synapse.slot];
    }
    return variable == lwtInfo.name ? lwt_[synapse.slot] : std::numeric_limits<float>::quiet_NaN();
}

ElementTags Path::tags() const {
    ElementTags tags{spec().name, {"Prjn"}, spec().classes};
    tags.classes.emplace_back(pathTypeNames.at(static_cast<size_t>(spec().type)));
    if (!spec().kind.empty()) {
        tags.types.push_back(spec().kind);
    }
    return tags;
}

void Path::initialise(uint64_t seed) {
    if (isWiredAtRandom() && (seed != wiringSeed_ || hasLoadedWiring_)) {
        drawWiring(seed);
    }
    scale_ = 1;
}

void Path::drawWiring(uint64_t seed) {
    wiring_ = {};
    wiring_ = parts_.pattern.build(RandomStream(seed, Purpose::Connections, index()));
    wiringSeed_ = seed;
    hasLoadedWiring_ = false;
    wiringChanged();
}

void Path::loadWiring(Wiring wiring) {
    wiring_ = std::move(wiring);
    hasLoadedWiring_ = true;
    wiringChanged();
}

void Path::dropLoadedWiring() {
    if (hasLoadedWiring_) {
        drawWiring(wiringSeed_);
    }
}

// Only loaded wiring is stored, since a drawn one follows from the seed.
void Path::visitWiring(StateVisitor& state) {
    const std::vector<int32_t> present = hasLoadedWiring_ ? wiring_.listed() : std::vector<int32_t>();
    std::vector<int32_t> list = present;
    state.sequence("wiring", list);
    if (list.empty()) {
        dropLoadedWiring();
    } else if (list != present) {
        std::optional<Wiring> stored = wiring_.withList(list);
        if (!stored) {
            throw InputError({}, "the stored wiring of " + spec().name + " does not fit the model");
        }
        loadWiring(std::move(*stored));
    }
}

void Path::drawUniforms(UnitRange range, uint64_t seed, float* values) const {
    const RandomStream random(seed, Purpose::Weights, index());
    for (int sender = 0; sender < wiring_.senders(); ++sender) {
        throwIfCancelled();
        const Wiring::Slots own = wiring_.slotsOf(sender, range);
        random.uniforms(own.begin, {values + own.begin, values + own.end});
    }
}

bool Path::replacesAllOf(Path& reverse) {
    return &sender() != &receiver() && wiring_.layout() == Wiring::Layout::Dense && !mirroredArrays().empty() &&
           mirroredArrays().size() == reverse.mirroredArrays().size();
}

void Path::mirrorOnto(Path& reverse, Team& team) {
    const std::vector<float*> sources = mirroredArrays();
    const std::vector<float*> targets = reverse.mirroredArrays();
    const size_t arrays = std::min(sources.size(), targets.size());
    if (arrays == 0) {
        return;
    }
    const bool bothDense =
        wiring_.layout() == Wiring::Layout::Dense && reverse.wiring_.layout() == Wiring::Layout::Dense;
    const auto mirror = [&, stop = Interruptible::token()](Share share) {
        const Interruptible interruptible(stop);
        const UnitRange range = share.of(wiring_.receivers());
        if (bothDense && &reverse != this) {
            for (size_t array = 0; array < arrays; ++array) {
                transpose(wiring_, sources[array], reverse.wiring_, targets[array], range);
            }
            return;
        }
        RowCursors backward(reverse.wiring_);
        for (int sender = 0; sender < wiring_.senders(); ++sender) {
            throwIfCancelled();
            wiring_.forEachSynapse(sender, range, [&](size_t slot, int receiver) {
                const auto back = backward.find(receiver, sender);
                for (size_t array = 0; back && array < arrays; ++array) {
                    targets[array][*back] = sources[array][slot];
                }
            });
        }
    };
    // Within one path the order matters: the synapse from the lower index is copied first, and so wins.
    if (&reverse == this) {
        mirror(Share{});
    } else {
        team.run(mirror);
    }
}

std::span<float> Path::clearedChanges() {
    if (changes_.size() != wiring_.slotCount()) {
        changes_ = FloatArray(wiring_.slotCount());
    }
    changes_.fill(0);
    return changes_.span();
}

void Path::loadSynapse(size_t slot, float wt, std::optional<float> /*second*/) {
    wt_[slot] = wt;
    lwt_[slot] = std::numeric_limits<float>::quiet_NaN();
}

void Path::visit(StateVisitor& state, StateScope scope) {
    state.value("scale", scale_);
    if (scope == StateScope::Everything) {
        if (isWiredAtRandom()) {
            visitWiring(state);
        }
        visitSynapses(state, "Wt", wt_);
        visitSynapses(state, "LWt", lwt_);
    }
}

void Path::visitSynapses(StateVisitor& state, std::string_view name, const FloatArray& values) const {
    if (wiring_.layout() != Wiring::Layout::Dense) {
        state.array(name, values.span());
        return;
    }
    state.rows(name, {.first = std::as_writable_bytes(values.span()).data(),
                      .length = wiring_.receivers() * sizeof(float),
                      .count = static_cast<size_t>(wiring_.senders()),
                      .stride = wiring_.rowStart(1) * sizeof(float)});
}

} // namespace axon
