#include "app/cli/own_inputs.hpp"

#include "app/options/setup_options.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

namespace axon::cli {

void checkOutputOption(const Arguments& arguments, const std::string& option, OutputKind kind) {
    const std::filesystem::path output = arguments.text(option);
    if (std::error_code absent; !is_regular_file(output, absent)) {
        return;
    }
    // Without reading the tables, which may be large.
    const SetupRequest request = setupRequest(arguments);
    std::vector<std::filesystem::path> inputs = filesReadBy({.model = readModel(findModel(request.model))});
    inputs.insert(inputs.end(), request.sheets.begin(), request.sheets.end());
    inputs.push_back(request.patterns);
    checkOutput(output, kind, inputs);
}

} // namespace axon::cli
