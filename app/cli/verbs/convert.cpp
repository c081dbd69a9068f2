#include "app/cli/output.hpp"
#include "app/cli/verb.hpp"
#include "core/conversion/conversion.hpp"
#include "core/formats/text.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"
#include "core/model/model_writer.hpp"

namespace axon::cli {
namespace {

int convertModel(const Arguments& arguments) {
    if (!arguments.has("to")) {
        throw InputError({}, "convert needs \"--to axon\"");
    }
    if (const std::string target = arguments.text("to"); !equalIgnoringCase(target, "axon")) {
        throw InputError({"--to"}, "cannot convert to " + inQuotes(target) +
                                       "; the one conversion is from Leabra to \"axon\"");
    }
    const Conversion conversion = convertToAxon(readModel(findModel(arguments.operands().front())));
    for (const Warning& note : conversion.notes) {
        report(note.message());
    }
    writeOutput(modelText(conversion.model));
    return 0;
}

} // namespace

Verb convertVerb() {
    return {.name = "convert",
            .operand = "MODEL",
            .summary = "the spiking twin of a Leabra model",
            .details =
                "Prints the model file of a Leabra model's Axon twin. Standard error lists all that was\n"
                "renamed, changed, added or dropped. The patterns are named by their whole path, so the\n"
                "output may be saved in any folder.",
            .options = {{"to", "axon", "the algorithm to convert to"}},
            .perform = convertModel};
}

} // namespace axon::cli
