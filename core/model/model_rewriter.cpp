#include "core/model/model_rewriter.hpp"

#include "core/model/model_writer.hpp"

namespace axon {

std::string rewriteModel(const std::string&, const std::filesystem::path& file, const Model& wanted) {
    return modelText(wanted, std::filesystem::absolute(file).parent_path());
}

} // namespace axon
