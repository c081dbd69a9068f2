#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "core/model/model_file.hpp"
#include "core/sim/simulation.hpp"

#include <fmt/core.h>

namespace axon::cli {
namespace {

// It has an element of each type, so that defaults which depend on the type show.
constexpr std::string_view specimen = R"(
layer = [{ name = "hidden", shape = [1, 1] }, { name = "input", type = "input", shape = [1, 1] },
         { name = "target", type = "target", shape = [1, 1] }]
path = [{ name = "forward", from = "input", to = "hidden" },
        { name = "inhib", from = "input", to = "hidden", type = "inhib" }]
)";

std::string valuesOf(const ParamInfo& info) {
    std::string text = info.type == ParamInfo::Type::Switch ? "true, false" : "";
    for (const std::string& choice : info.choices) {
        text += (text.empty() ? "" : ", ") + choice;
    }
    return text.empty() ? info.range.describe() + (info.type == ParamInfo::Type::Integer ? ", whole" : "")
                        : text;
}

std::string paramTable(const ParamReport& report, const std::string& type) {
    std::vector<const ElementReport*> elements;
    for (const ElementReport& element : report.elements) {
        if (element.tags.matches(type)) {
            elements.push_back(&element);
        }
    }
    std::string text =
        fmt::format("\n## {} parameters\n\n| `{}.` | default | values | meaning |\n| --- | --- | --- | --- |\n",
                    type, type);
    for (size_t index = 0; index < elements.front()->params.size(); ++index) {
        const ParamState& param = elements.front()->params[index];
        const ParamInfo& info = *param.info;
        std::string defaults = param.defaultValue + (info.unit.empty() ? "" : " " + info.unit);
        for (const ElementReport* other : elements) {
            if (const std::string& own = other->params[index].defaultValue; own != param.defaultValue) {
                defaults += fmt::format(" ({}: {})", other->tags.name, own);
            }
        }
        text += fmt::format("| `{}` | {} | {} | {}{} |\n", info.path.substr(type.size() + 1), defaults,
                            valuesOf(info), info.meaning, info.needsInit ? ". Needs Init" : "");
    }
    return text;
}

std::string variableTable(std::string_view title, const std::vector<const VariableInfo*>& variables) {
    std::string text = fmt::format("\n## {}\n\n| name | group | meaning |\n| --- | --- | --- |\n", title);
    for (const VariableInfo* info : variables) {
        text += fmt::format("| `{}` | {} | {} |\n", info->name, info->group, info->meaning);
    }
    return text;
}

int printReference(const Arguments& arguments) {
    Model model = parseModel(fmt::format("algorithm = \"axon\"{}", specimen), "reference");
    model.algorithm = arguments.operands().front();
    model.algorithmPlace = {};
    const Simulation simulation(loadSetup(model));
    std::string text = fmt::format("# Parameters and variables of `{0}`\n\nPrinted by `axon reference {0}`.\n",
                                   model.algorithm);
    for (const char* type : {"Layer", "Prjn", "Network"}) {
        text += paramTable(*simulation.params(), type);
    }
    text += variableTable("Unit variables", simulation.outline()->unitVariables);
    writeOutput(text + variableTable("Synapse variables", simulation.outline()->synapseVariables));
    return 0;
}

} // namespace

Verb referenceVerb() {
    return {.name = "reference",
            .operand = "ALGORITHM",
            .summary = "every parameter and variable of axon or leabra, as Markdown",
            .details = "Prints each parameter's default, range and meaning, and each variable's meaning.",
            .perform = printReference};
}

} // namespace axon::cli
