#include "core/formats/platform.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include <fcntl.h>
#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

namespace axon {
namespace {

namespace fs = std::filesystem;

// The folders of this process's control groups and their parents, any of which may set a limit.
std::vector<fs::path> controlGroups(const std::string& controller) {
    std::vector<fs::path> folders;
    std::ifstream groups("/proc/self/cgroup");
    for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                             std::getline(groups, controllers, ':') &&
                                             std::getline(groups, group);) {
        const bool unified = controllers.empty();
        if (unified || ("," + controllers + ",").find("," + controller + ",") != std::string::npos) {
            folders.push_back(fs::path("/sys/fs/cgroup") / controllers);
            for (const fs::path& part : fs::path(group).relative_path()) {
                folders.push_back(folders.back() / part);
            }
        }
    }
    return folders;
}

// 0 if the file is missing or says "max".
int64_t numberIn(const fs::path& file, int position = 0) {
    std::ifstream stream(file);
    int64_t number = 0;
    for (int read = 0; read <= position; ++read) {
        stream >> number;
    }
    return stream ? number : 0;
}

} // namespace

fs::path executablePath() {
    std::error_code ignored;
    return fs::read_symlink("/proc/self/exe", ignored);
}

uint64_t physicalMemoryBytes() {
    int64_t bytes = int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
    for (const fs::path& group : controlGroups("memory")) {
        for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
            if (const int64_t limit = numberIn(group / name); limit > 0) {
                bytes = std::min(bytes, limit);
            }
        }
    }
    return static_cast<uint64_t>(bytes);
}

int usableCores() {
    int64_t cores = std::thread::hardware_concurrency();
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        cores = CPU_COUNT(&allowed);
    }
#endif
    const auto limitTo = [&](int64_t quota, int64_t period) {
        if (quota > 0 && period > 0) {
            cores = std::min(cores, (quota + period - 1) / period);
        }
    };
    for (const fs::path& group : controlGroups("cpu")) {
        limitTo(numberIn(group / "cpu.max"), numberIn(group / "cpu.max", 1));
        limitTo(numberIn(group / "cpu.cfs_quota_us"), numberIn(group / "cpu.cfs_period_us"));
    }
    return static_cast<int>(std::max<int64_t>(cores, 1));
}

void preferHugePages([[maybe_unused]] void* memory, [[maybe_unused]] size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr size_t hugePage = size_t{2} << 20U;
    if (std::align(hugePage, hugePage, memory, bytes) != nullptr) {
        madvise(memory, bytes / hugePage * hugePage, MADV_HUGEPAGE);
    }
#endif
}

bool isTerminal(FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

bool mayWrite(const fs::path& file) {
    return access(file.c_str(), W_OK) == 0;
}

bool syncFile(FILE* stream) {
    // EINVAL: this file system has no such operation.
    return std::fflush(stream) == 0 && (fsync(fileno(stream)) == 0 || errno == EINVAL);
}

void syncFolder(const fs::path& folder) {
    if (const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

} // namespace axon
