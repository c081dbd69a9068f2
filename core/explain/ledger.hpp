#pragma once

#include "core/explain/explainer.hpp"

namespace axon::explaining {

// One synaptic conductance of one unit, kept apart by where it came from. The conductance is linear in its
// inputs, so each entry follows the same equation as the whole.
class Ledger {
public:
    struct Entry {
        int sender = 0;
        double weight = 0;
        double amount = 0;
    };
    struct Account {
        const Path* path = nullptr;
        std::vector<Entry> entries;
    };

    // `opening` is the conductance before the clock's present cycle.
    Ledger(const Layer& layer, int unit, Input input, double opening, const Clock& clock);

    void scale(double factor);
    // Adds the term's value to that of the same label, which then decays with the rest.
    void book(const Term& term);
    [[nodiscard]] double total() const;
    [[nodiscard]] std::vector<Term> terms() const;

    std::vector<Account> accounts;
    double outside = 0;
    double resting = 0;
    double noise = 0;
    double leftOver = 0;

private:
    std::vector<Term> booked_;
    Input input_;
    int firstCycle_;
};

// The outside input that a unit had during a cycle. A target's appears only after the minus phase's last one.
class OutsideInput {
public:
    OutsideInput(const Layer& layer, int unit) : units_(layer.units()), unit_(unit), before_(present()) {}

    // Call it once after each cycle.
    std::optional<double> during(const Progress& progress);

private:
    [[nodiscard]] std::optional<double> present() const;

    const Units& units_;
    int unit_;
    std::optional<double> before_;
};

} // namespace axon::explaining
