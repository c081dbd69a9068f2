#include "tests/support/folders.hpp"

namespace axon::test {

std::filesystem::path sourceFolder() {
    return AXON_TEST_SOURCE_FOLDER;
}

std::filesystem::path sharedFolder() {
    return sourceFolder().parent_path() / "shared";
}

std::filesystem::path programFolder() {
    return AXON_TEST_PROGRAM_FOLDER;
}

} // namespace axon::test
