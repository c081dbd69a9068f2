#pragma once

#include "core/algorithms/axon2/kinase_path.hpp"
#include "core/explain/explainer.hpp"

namespace axon::axon2 {

// Records the calcium and the two kinases through a trial, and tells the change that they bring.
class KinaseSynapse : public explaining::SynapseFollower {
public:
    // Keeps the reference.
    KinaseSynapse(const KinasePath& path, const Synapse& synapse);

    void follow() override;
    [[nodiscard]] std::string rule() const override;
    void describe(Explanation& explanation, const explaining::Rates& rates, bool isFinal) const override;

private:
    struct Sample {
        double calcium = 0;
        double potentiation = 0;
        double depression = 0;
        double joint = 0;
    };

    [[nodiscard]] KinaseRule presentRule() const { return path_.rule(KinaseRule::Moment::Present); }
    [[nodiscard]] Sample sample() const;
    [[nodiscard]] explaining::WeightChange signal(const Sample& now) const;
    [[nodiscard]] explaining::WeightChange change(const Sample& now, float lrate) const;

    const KinasePath& path_;
    const KinaseLayer& from_;
    const KinaseLayer& to_;
    Synapse synapse_;
    std::vector<Sample> samples_; // after each cycle so far
    bool hasBegun_ = false;
};

} // namespace axon::axon2
