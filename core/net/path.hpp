#pragma once

#include "core/compute/team.hpp"
#include "core/net/layer.hpp"
#include "core/net/patterns/pattern.hpp"
#include "core/net/quarter_scales.hpp"

namespace axon {

class OwnRule;

// A layer's inputs. Each has its own conductance, and its paths share out their Rel.
enum class Input { Excitatory, Inhibitory, Modulatory, Maintenance };

// How strong a path is, beside the others into its layer.
struct PathStrength {
    float rel = 1;
    float abs = 1;

    void declare(Schema& schema);
};

// What the model's [train] table does to the learning rate, where it does anything.
struct LrateFactors {
    std::optional<float> schedule;
    std::optional<float> modulation;
};

struct Synapse {
    size_t slot = 0;
    int sender = 0;
    int receiver = 0;
};

// All that a path is made from.
struct PathParts {
    PathSpec spec;
    size_t index = 0;
    Layer* sender = nullptr;
    Layer* receiver = nullptr;
    Pattern pattern;
};

// What a path is in any algorithm: synapses with an effective and a linear weight, and a scale.
class Path {
public:
    explicit Path(PathParts parts);
    virtual ~Path() = default;
    Path(const Path&) = delete;
    Path& operator=(const Path&) = delete;

    [[nodiscard]] const PathSpec& spec() const { return parts_.spec; }
    [[nodiscard]] size_t index() const { return parts_.index; }
    [[nodiscard]] Layer& sender() const { return *parts_.sender; }
    [[nodiscard]] Layer& receiver() const { return *parts_.receiver; }
    [[nodiscard]] virtual Input input() const;
    [[nodiscard]] bool isInhibitory() const { return input() == Input::Inhibitory; }
    [[nodiscard]] bool isModulatory() const { return input() == Input::Modulatory; }
    [[nodiscard]] QuarterScales& quarterScales() { return quarterScales_; }
    [[nodiscard]] PathLesion& lesion() { return lesion_; }
    // Lesioned itself, or with one of its layers.
    [[nodiscard]] bool isOff() const { return lesion_.off || sender().lesion().off || receiver().lesion().off; }
    [[nodiscard]] const Wiring& wiring() const { return wiring_; }
    [[nodiscard]] bool isWiredAtRandom() const { return parts_.pattern.isRandom; }
    // By slot.
    [[nodiscard]] const float* weights() const { return wt_.data(); }
    // What weights files hold as Wt1, or null.
    [[nodiscard]] virtual const float* secondWeights() const { return nullptr; }
    // GScale, which multiplies all that the path delivers.
    [[nodiscard]] float scale() const { return scale_; }
    [[nodiscard]] virtual const PathStrength& strength() const = 0;
    // That, times the factors of the present quarter.
    [[nodiscard]] PathStrength strengthNow() const {
        return {strength().rel * factors_.rel, strength().abs * factors_.abs};
    }
    // Returns whether those factors change. If so, `paramsChanged` must follow in all paths.
    bool enterQuarter(int quarter, bool learning);
    // Its Rel now, as a share of all paths that it shares the layer's input with.
    [[nodiscard]] float share() const;

    [[nodiscard]] virtual std::vector<const VariableInfo*> variables() const;
    // NaN for a variable that this path lacks.
    [[nodiscard]] virtual float value(std::string_view variable, const Synapse& synapse) const;

    [[nodiscard]] virtual ElementTags tags() const;
    virtual void bindParams(BoundParams& bound) = 0;
    // Those of its lesion and its quarters, in the spelling of its tags.
    void bindCommonParams(BoundParams& bound);
    // Throws a ParamConflict.
    virtual void checkParams() const {}
    // A warning, if its parameters are allowed but do not do what they say.
    [[nodiscard]] virtual std::string paramWarning() const { return {}; }
    // Brings derived state in line with the parameters. Calling it twice is the same as once.
    virtual void paramsChanged() {}

    // A run begins with these three. Threads share `drawWeights`.
    virtual void initialise(uint64_t seed);
    virtual void drawWeights(Share share, uint64_t seed) = 0;
    // If both paths ask for it, copies each weight onto the synapse that runs the other way.
    void mirrorOnto(Path& reverse, Team& team);
    // Whether that would leave nothing of the weights that `reverse` drew.
    [[nodiscard]] bool replacesAllOf(Path& reverse);

    // False for a path whose receiver fetches its input at times of its own.
    [[nodiscard]] virtual bool deliversEachCycle() const { return true; }
    // Whether what it delivers in a cycle arrives only in a later one.
    [[nodiscard]] virtual bool arrivesLater() const { return false; }
    // Before the receiver's next `excite` of the same range, unless it arrives later.
    virtual void deliver(UnitRange range, const Clock& clock) = 0;

    // After a learning trial. The changes wait for `update`.
    virtual void accumulate(const LrateFactors& factors) = 0;
    // Before `update`, if peers train together: lists the pending changes, whose sum is then applied.
    virtual void listSharedArrays(Exchange& exchange, const LrateFactors& factors) = 0;
    virtual void update(Share share, const Clock& clock, const LrateFactors& factors) = 0;
    virtual void finishUpdate() = 0;
    virtual void slowStep(size_t /*interval*/, Share /*share*/, const Clock& /*clock*/) {}

    // Before weights are saved: synapses that have failed for a trial get their weights back.
    virtual void mendFailures() {}
    // What a weight of this path can be.
    [[nodiscard]] virtual Range weightRange() const { return zeroToOne; }
    // For a random path: another draw with as many synapses, until the next run. Its weights must follow.
    void loadWiring(Wiring wiring);
    // Back to the draw of the run's seed.
    void dropLoadedWiring();
    // Whether weights files hold its scale.
    [[nodiscard]] virtual bool savesScale() const { return true; }
    virtual void loadScale(float scale) { scale_ = scale; }
    virtual void loadSynapse(size_t slot, float wt, std::optional<float> second);
    // Works out the linear weights that `loadSynapse` has left as NaN.
    virtual void finishLoading() = 0;

    virtual void visit(StateVisitor& state, StateScope scope);

protected:
    // The scale that makes the input about Abs·share when the given share of the senders is active.
    [[nodiscard]] float scaleFor(float expectedActivity) const;
    // A uniform draw for each synapse onto the range: the start of its initial weight.
    void drawUniforms(UnitRange range, uint64_t seed, float* values) const;
    // Leaves out the padding of dense rows, whose content depends on the width of the vectors.
    void visitSynapses(StateVisitor& state, std::string_view name, const FloatArray& values) const;
    // `changes_`, with 0 for every synapse.
    std::span<float> clearedChanges();
    // The rule that the pending changes come from, if it is not the algorithm's.
    [[nodiscard]] virtual const OwnRule* pendingRule() const { return nullptr; }
    // Whether its rule, as the parameters stand, needs no soft bound after it.
    [[nodiscard]] virtual bool boundsItself() const { return false; }
    virtual void wiringChanged() {}
    // The arrays that symmetry copies; none if the path is not to be symmetric.
    virtual std::vector<float*> mirroredArrays() = 0;

    float scale_ = 1;
    Wiring wiring_;
    FloatArray wt_;
    FloatArray lwt_;
    FloatArray changes_; // by slot, to work in; only a path that needs it makes room for it

private:
    [[nodiscard]] float relSum() const;
    void drawWiring(uint64_t seed);
    void visitWiring(StateVisitor& state);

    PathParts parts_;
    PathLesion lesion_;
    QuarterScales quarterScales_;
    PathStrength factors_;
    uint64_t wiringSeed_ = 0;
    bool hasLoadedWiring_ = false;
};

} // namespace axon
