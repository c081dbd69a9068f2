#include "app/cli/own_inputs.hpp"

#include "app/options/setup_options.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

namespace axon::cli {
namespace {

std::vector<std::filesystem::path> inputsOf(const SetupRequest& request) {
    const Model model = readModel(findModel(request.model));
    std::vector<std::filesystem::path> files = request.sheets;
    files.insert(files.end(), {model.file, model.train.patterns, request.patterns});
    for (const std::vector<Recipe>* parts : {&model.stages, &model.tests}) {
        for (const Recipe& part : *parts) {
            for (const Setting& option : part.options) {
                if (option.path == "patterns") {
                    files.push_back(besideModel(model.file, option.value));
                }
            }
        }
    }
    return files;
}

} // namespace

void refuseInputAsOutput(const Arguments& arguments, const std::string& option) {
    const std::filesystem::path output = arguments.text(option);
    std::error_code absent;
    if (!is_regular_file(output, absent)) {
        return;
    }
    for (const std::filesystem::path& input : inputsOf(setupRequest(arguments))) {
        if (equivalent(input, output, absent)) {
            throw InputError({"--" + option},
                             "would write over " + output.string() + ", which the model reads");
        }
    }
}

} // namespace axon::cli
