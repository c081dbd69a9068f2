#pragma once

#include <filesystem>

namespace axon::test {

std::filesystem::path sourceFolder();
// Reference data that is too large for the project, or not ours. It may be absent.
std::filesystem::path sharedFolder();
// Where this build left `axon` and `axon-workbench`.
std::filesystem::path programFolder();

} // namespace axon::test

#define AXON_SKIP_WITHOUT_SHARED()                                                                             \
    do {                                                                                                       \
        if (!std::filesystem::is_directory(axon::test::sharedFolder() / "reference")) {                        \
            QSKIP("there is no ../shared/reference beside the source folder");                                 \
        }                                                                                                      \
    } while (false)
