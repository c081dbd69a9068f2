#pragma once

#include "tests/views/support/workbench.hpp"
#include "views/session/document/document.hpp"

// A tiny model to which tests add controls, curves and stages, and the window on it.
namespace axon::test {

inline constexpr const char* giPath = "Layer.Inhib.Layer.Gi";

// `extra` goes on in the [train] table.
std::string writeKnobModel(TempFolder& folder, const std::string& extra,
                           const std::string& head = "algorithm = 'leabra'",
                           const std::string& name = "model.toml");

struct KnobBench : Workbench {
    using Workbench::Workbench;

    views::Document& document = session.document();

    void settle();
    bool offers(const QString& panel);
    void push(const QString& name);
    // From the open list, so that those on the way are not chosen.
    void choose(const QString& name, const QString& text);
    void enter(const QString& name, const QString& text);
    void act(const QString& action);
    [[nodiscard]] std::string gi(size_t layer) const;
    void rewrite(TempFolder& folder, const std::string& extra);
};

// Returns what differs from the command line's table, or nothing.
std::string findDifference(const Log& log, const std::vector<std::string>& arguments);

} // namespace axon::test
