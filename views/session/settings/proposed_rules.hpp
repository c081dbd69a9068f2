#pragma once

#include "core/experiments/remedies.hpp"

#include <QStringList>

namespace axon::views {

class Document;

// A remedy as rules of the open model.
struct ProposedRules {
    // For the end of the model's rules. Chosen sets come after the base rules, so these are in the last set
    // that they have to beat, if there is one.
    std::vector<Rule> rules;
    // The sheets, options and controls that come later still, and set the same parameter.
    QStringList overriders;
};

ProposedRules proposeRules(const Remedy& remedy, const std::string& description, const Document& document,
                           const ParamReport& params);

} // namespace axon::views
