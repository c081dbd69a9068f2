#include "core/editing/named_files.hpp"

#include "core/model/algorithms.hpp"
#include "core/params/option_reader.hpp"
#include "core/tasks/feeds.hpp"

#include <algorithm>
#include <set>

namespace axon {
namespace {

namespace fs = std::filesystem;

auto& fileInTrain(auto& model, FileRole role) {
    return role == FileRole::Patterns ? model.train.patterns : model.train.weights;
}

bool namesFile(const Setting& option, FileRole role) {
    return !option.value.empty() && option.path.substr(option.path.rfind('.') + 1) ==
                                        (role == FileRole::Patterns ? "patterns" : "weights");
}

void forEachOption(auto& model, FileRole role, const auto& visit) {
    for (auto* list : {&model.stages, &model.tests, &model.controls}) {
        for (auto& recipe : *list) {
            for (auto& option : recipe.options) {
                if (namesFile(option, role)) {
                    visit(option, nameInModel(model, besideModel(model.file, option.value)));
                }
            }
        }
    }
}

} // namespace

std::string nameInModel(const Model& model, const fs::path& file) {
    const std::string folder = (model.file.parent_path() / "").generic_string();
    const std::string whole = file.generic_string();
    return fs::path(whole.substr(whole.starts_with(folder) ? folder.size() : 0))
        .lexically_normal()
        .generic_string();
}

std::vector<std::string> namedFiles(const Model& model, FileRole role) {
    std::vector<std::string> names;
    if (const fs::path& own = fileInTrain(model, role); !own.empty()) {
        names.push_back(nameInModel(model, own));
    }
    std::set<std::string> seen(names.begin(), names.end());
    forEachOption(model, role, [&](const Setting& /*option*/, const std::string& name) {
        if (seen.insert(name).second) {
            names.push_back(name);
        }
    });
    return names;
}

void renameFile(Model& model, FileRole role, const std::string& from, const std::string& to) {
    if (fs::path& own = fileInTrain(model, role); !own.empty() && nameInModel(model, own) == from) {
        own = besideModel(model.file, to);
    }
    forEachOption(model, role, [&](Setting& option, const std::string& name) {
        if (name == from) {
            option.value = to;
        }
    });
}

void startWithFile(Model& model, FileRole role, const std::string& name) {
    fileInTrain(model, role) = besideModel(model.file, name);
    if (role == FileRole::Patterns) {
        model.task.reset();
    }
    for (Recipe& control : model.controls) {
        std::string first; // "choices.NAME."
        for (Setting& option : control.options) {
            const std::string choice = option.path.substr(0, option.path.rfind('.') + 1);
            first = first.empty() ? choice : first;
            if (choice == first && namesFile(option, role)) {
                option.value = name;
            }
        }
    }
}

bool liesWithin(const fs::path& file, const fs::path& folder) {
    std::error_code error;
    const auto whole = [&](const fs::path& path) {
        return fs::weakly_canonical(fs::current_path() / path, error);
    };
    const fs::path within = whole(file).lexically_relative(whole(folder));
    return !within.empty() && *within.begin() != "..";
}

SharedTable usedPartOf(const SharedTable& table, const Model& model) {
    if (!table) {
        return nullptr;
    }
    std::set<const Column*> used{findNameColumn(*table)};
    for (const LayerSpec& layer : model.layers) {
        used.insert(columnOf(*table, layer, model.layers));
    }
    for (const std::string& name : otherColumnsOf(model)) {
        used.insert(findColumn(*table, name));
    }
    Table part{.file = table->file, .headerLine = table->headerLine, .rowLines = table->rowLines};
    std::ranges::copy_if(table->columns, std::back_inserter(part.columns),
                         [&](const Column& column) { return used.contains(&column); });
    return std::make_shared<const Table>(std::move(part));
}

} // namespace axon
