#include "app/cli/output.hpp"

#include "core/formats/cells.hpp"
#include "core/formats/platform.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace axon::cli {

bool writeOutput(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) {
        return true;
    }
    if (readerHasGone()) {
        return false;
    }
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
}

void report(std::string_view message) {
    std::fputs(("axon: " + onOneLine(message) + "\n").c_str(), stderr);
}

void reportWarnings(const Warnings& warnings) {
    for (const auto& warning : warnings) {
        report("warning: " + warning.message());
    }
}

} // namespace axon::cli
