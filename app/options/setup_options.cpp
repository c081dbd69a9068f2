#include "app/options/setup_options.hpp"

#include <limits>

namespace axon {

Options setupOptions() {
    return {
        {"seed", "S", "the seed of run 0 (default 1); run r uses S + r"},
        {"threads", "N", "the most threads to use (default: every core); results do not depend on it"},
        {"set", "SELECTOR:Path=Value", "one more rule, applied last", true},
        {"params", "FILE", "an emergent .params sheet, applied after the model's rules", true},
        {"param-set", "NAME", "a named set of the model or the sheet, on top of the base rules", true},
        {"patterns", "FILE", "a pattern table in place of the model's"},
        encodingOption(),
        {"control", "NAME=VALUE", "a value for one of the model's controls", true},
        {"task", "KEY=VALUE", "an option of the model's [task], such as a script of trials", true},
        {"weights", "FILE", "a .wts or .wts.gz file, loaded after the weights are initialised"},
        {"partial-weights", "", "take what fits of the weights, and list what keeps its starting weights"},
    };
}

Option encodingOption() {
    return {"encoding", "NAME",
            "of the tables, such as UTF-16 or windows-1252 (default: the model's, or UTF-8)"};
}

Option epochsOption() {
    return {"epochs", "N", "the most epochs in a run (default: the model's)"};
}

Option helpOption() {
    return {"help", "", "show this help"};
}

Option versionOption() {
    return {"version", "", "show the version"};
}

SetupRequest setupRequest(const Arguments& arguments) {
    constexpr int mostThreads = 4096;
    SetupRequest request;
    if (!arguments.operands().empty()) {
        request.model = arguments.operands().front();
    }
    for (const auto& sheet : arguments.texts("params")) {
        request.sheets.emplace_back(sheet);
    }
    request.paramSets = arguments.texts("param-set");
    request.settings = arguments.texts("set");
    request.patterns = arguments.text("patterns");
    request.taskOptions = arguments.texts("task");
    request.controls = arguments.texts("control");
    request.weights = arguments.text("weights");
    request.encoding = arguments.text("encoding");
    request.partialWeights = arguments.has("partial-weights");
    request.epochs = arguments.count("epochs");
    request.seed =
        arguments.wholeNumber("seed", 0, std::numeric_limits<uint64_t>::max()).value_or(request.seed);
    request.threads = arguments.count("threads", 1, mostThreads).value_or(0);
    return request;
}

} // namespace axon
