#pragma once

#include "core/model/model.hpp"

// The forms of one model in several algorithms. Each names the next as its `twin`, and the last names the
// first.
namespace axon {

struct Twin {
    std::filesystem::path file;
    std::string algorithm;
};

// The file of the twin that the model names. Throws an InputError if it names none, or none is there.
std::filesystem::path twinFileOf(const Model& model);
// The file of its form in another algorithm. Throws an InputError if it has none, or for a fault on the way.
std::filesystem::path twinFileOf(const Model& model, std::string_view algorithm);

// One for each other algorithm, the next first, as far as they can be read.
std::vector<Twin> twinsOf(const Model& model);
// The same way round, but with no bundled model standing in. The last may be missing or faulty.
std::vector<std::filesystem::path> namedTwinFiles(const Model& model);

} // namespace axon
