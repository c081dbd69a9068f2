#include "app/cli/output.hpp"

#include "core/formats/atomic_file.hpp"
#include "core/formats/cells.hpp"
#include "core/formats/platform.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <utility>

namespace axon::cli {
namespace {

std::filesystem::path fileToOpen;

} // namespace

void sendOutputTo(const std::filesystem::path& file) {
    if (std::error_code absent; !is_other(file, absent)) {
        checkWritable(file);
    }
    fileToOpen = file;
}

bool writeOutput(std::string_view text) {
    if (!fileToOpen.empty() && !text.empty()) {
        const std::string file = std::exchange(fileToOpen, {}).string();
        if (std::freopen(file.c_str(), "w", stdout) == nullptr) {
            throw std::system_error(errno, std::generic_category(), file + ": cannot write this file");
        }
    }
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
