#pragma once

#include "core/analysis/health.hpp"
#include "core/lessons/action.hpp"

#include <map>

namespace axon {

// The model and options that a `Bench` starts from.
struct BenchSetup {
    Model model;
    SetupRequest request;                  // its `model` is not used
    std::shared_ptr<const Table> patterns; // if given, they stand for the model's own file
    TablesByFile tables;                   // likewise for its other tables
};

// A workbench with no window, for actions to be carried out on. Those that only show something are checked
// against the model.
class Bench {
public:
    struct Cancelled : std::exception {};

    // `proceed` is asked after each trial; if it says no, the work ends with Cancelled.
    Bench(BenchSetup benchSetup, std::function<bool()> proceed);

    // These two throw an InputError that has the place of the action, or the given one.
    void perform(const Script& script);
    double measure(const Expression& formula, const Place& place);

private:
    void perform(const Action& action);
    [[nodiscard]] Setup setup() const;
    void build();
    void changeForm(const std::string& algorithm);
    Grain advance();
    void runUntil(const Action& action);

    const BenchSetup first_;
    BenchSetup now_;
    std::function<bool()> proceed_;
    std::unique_ptr<Simulation> simulation_;
    HealthRecorder health_;
    std::map<std::string, double> names_;
};

} // namespace axon
