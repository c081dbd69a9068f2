#include "core/lessons/twins.hpp"

#include "core/formats/text.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/library.hpp"
#include "core/model/model_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <exception>

namespace axon {
namespace {

namespace fs = std::filesystem;

fs::path namedTwinFile(const Model& model) {
    std::error_code ignored;
    return (fs::is_directory(model.twin, ignored) ? model.twin / "model.toml" : model.twin).lexically_normal();
}

struct Round {
    std::vector<fs::path> files;
    std::vector<Twin> twins;
    std::exception_ptr fault; // what cut it short
};

Round followTwins(const Model& first, fs::path (*fileAfter)(const Model&)) {
    Round round;
    try {
        for (Model model = first; !model.twin.empty() && round.files.size() < allAlgorithms().size();) {
            const fs::path file = fileAfter(model);
            const auto isThisFile = [&](const fs::path& other) {
                std::error_code absent;
                return fs::equivalent(file, other, absent);
            };
            if (isThisFile(first.file) || std::ranges::any_of(round.files, isThisFile)) {
                break;
            }
            round.files.push_back(file);
            model = readModel(file);
            // The twins of a copy lead on to its original.
            if (model.algorithm != first.algorithm &&
                std::ranges::count(round.twins, model.algorithm, &Twin::algorithm) == 0) {
                round.twins.push_back({file, model.algorithm});
            }
        }
    } catch (const InputError&) {
        round.fault = std::current_exception();
    }
    return round;
}

} // namespace

fs::path twinFileOf(const Model& model) {
    if (model.twin.empty()) {
        throw InputError({model.file.string()}, "the model has no twin in another algorithm");
    }
    fs::path file = namedTwinFile(model);
    if (std::error_code ignored; fs::is_regular_file(file, ignored)) {
        return file;
    }
    // A copy of a bundled model's folder has left its twin behind.
    for (const BundledModel& bundled : bundledModels()) {
        if (bundled.name == model.twin.filename()) {
            return bundled.file;
        }
    }
    throw InputError({model.file.string()}, fmt::format("its twin {} is not there", file.string()));
}

fs::path twinFileOf(const Model& model, std::string_view algorithm) {
    if (model.twin.empty()) {
        return twinFileOf(model); // which refuses
    }
    const Round round = followTwins(model, twinFileOf);
    if (const auto twin = std::ranges::find(round.twins, algorithm, &Twin::algorithm);
        twin != round.twins.end()) {
        return twin->file;
    }
    if (round.fault) {
        std::rethrow_exception(round.fault);
    }
    throw InputError({}, "neither the model nor its twin has the algorithm " + inQuotes(algorithm));
}

std::vector<Twin> twinsOf(const Model& model) {
    return followTwins(model, twinFileOf).twins;
}

std::vector<fs::path> namedTwinFiles(const Model& model) {
    return followTwins(model, namedTwinFile).files;
}

} // namespace axon
