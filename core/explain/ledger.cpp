#include "core/explain/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::explaining {
namespace {

constexpr size_t sendersNamed = 5;

double sumOf(std::span<const Ledger::Entry> entries) {
    double sum = 0;
    for (const Ledger::Entry& entry : entries) {
        sum += entry.amount;
    }
    return sum;
}

Term termOf(const Ledger::Account& account) {
    const Path& path = *account.path;
    const bool isContext = !path.deliversEachCycle();
    Term term{.label = sourceName(path) + (isContext ? ", context" : "") + (path.isOff() ? " (lesioned)" : ""),
              .value = sumOf(account.entries),
              .how = isContext ? fmt::format("What {} made of its senders when the context was last renewed, "
                                             "by its present weights and its scale of {}",
                                             path.spec().name, brief(path.scale()))
                               : fmt::format(
                                     "What {} has delivered, as far as it has not yet decayed; its scale is {}",
                                     path.spec().name, brief(path.scale())),
              .tone = toneOf(path),
              .path = path.index()};
    std::vector<Ledger::Entry> entries = account.entries;
    const auto named = static_cast<ptrdiff_t>(std::min(sendersNamed, entries.size()));
    std::ranges::partial_sort(entries, entries.begin() + named, std::greater(), [](const Ledger::Entry& entry) {
        return std::pair(std::abs(entry.amount), entry.weight);
    });
    for (const Ledger::Entry& entry : std::span(entries).first(named)) {
        term.parts.push_back({.label = fmt::format("unit {}, Wt {:.2f}", entry.sender, entry.weight),
                              .value = entry.amount,
                              .how = "This sender's part",
                              .tone = term.tone,
                              .path = path.index(),
                              .sender = entry.sender});
    }
    if (const auto others = std::span(entries).subspan(named); !others.empty()) {
        term.parts.push_back({fmt::format("{} more", others.size()), sumOf(others),
                              "The sum over the weaker senders", term.tone});
    }
    return term;
}

} // namespace

Ledger::Ledger(const Layer& layer, int unit, Input input, double opening, const Clock& clock)
    : leftOver(opening), input_(input), firstCycle_(clock.cycle) {
    for (const Path* path : layer.incoming()) {
        if (path->input() != input) {
            continue;
        }
        accounts.push_back({path});
        for (int sender = 0; sender < path->sender().size(); ++sender) {
            if (const auto slot = path->wiring().find(sender, unit)) {
                accounts.back().entries.push_back({sender, path->weights()[*slot]});
            }
        }
    }
}

void Ledger::scale(double factor) {
    for (Account& account : accounts) {
        for (Entry& entry : account.entries) {
            entry.amount *= factor;
        }
    }
    for (double* amount : {&outside, &resting, &noise, &leftOver}) {
        *amount *= factor;
    }
    for (Term& term : booked_) {
        term.value *= factor;
    }
}

void Ledger::book(const Term& term) {
    if (const auto known = std::ranges::find(booked_, term.label, &Term::label); known != booked_.end()) {
        known->value += term.value;
    } else {
        booked_.push_back(term);
    }
}

double Ledger::total() const {
    double sum = outside + resting + noise + leftOver;
    for (const Account& account : accounts) {
        sum += sumOf(account.entries);
    }
    for (const Term& term : booked_) {
        sum += term.value;
    }
    return sum;
}

std::vector<Term> Ledger::terms() const {
    std::vector<Term> terms;
    std::ranges::transform(accounts, std::back_inserter(terms), termOf);
    for (const Term& term : booked_) {
        addIfAny(terms, term);
    }
    const Term::Tone tone = toneOf(input_);
    addIfAny(terms, {"Outside input", outside, "The pattern's value, through Act.Clamp", tone});
    addIfAny(terms, {"Resting level", resting, "What the conductance decays towards: Act.Init", tone});
    addIfAny(terms, {"Noise", noise, "The draws of Act.Noise, as far as they have not yet decayed", tone});
    addIfAny(terms, {firstCycle_ == 0 ? "Left from the last trial"
                                      : fmt::format("Left from before cycle {}", firstCycle_),
                     leftOver, "What was there, or on its way, at the start, and has not yet decayed", tone});
    return terms;
}

std::optional<double> OutsideInput::present() const {
    return units_.hasExt[unit_] != 0 ? std::optional<double>(units_.ext[unit_]) : std::nullopt;
}

std::optional<double> OutsideInput::during(const Progress& progress) {
    const std::optional<double> before = std::exchange(before_, present());
    return units_.hasTarg[unit_] != 0 && !progress.plusPhase ? before : before_;
}

} // namespace axon::explaining
