#include "core/formats/platform.hpp"

#include "core/formats/error.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <thread>

#include <fcntl.h>
#ifdef _WIN32
#include <io.h>
#include <sys/stat.h>
#include <windows.h>
// Only after windows.h.
#include <shellapi.h>
#else
#include <dlfcn.h>
#include <sched.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#elif defined(__linux__)
#include <sys/auxv.h>
#endif
#endif

namespace axon {

namespace fs = std::filesystem;

#ifdef _WIN32

namespace {

fs::path fileOf(HMODULE module) {
    std::wstring name(size_t{1} << 15U, L'\0'); // the longest path there is
    name.resize(GetModuleFileNameW(module, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

} // namespace

fs::path executablePath() {
    return fileOf(nullptr);
}

fs::path installedDataFolder() {
    static const wchar_t here = 0;
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       &here, &module);
    return fileOf(module).parent_path().parent_path() / "share";
}

// `argv` has lost whatever the system's code page lacks.
std::vector<std::string> commandLineWords(int /*argc*/, char** /*argv*/) {
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int index = 1; index < count; ++index) {
        const int size = WideCharToMultiByte(CP_UTF8, 0, wide[index], -1, nullptr, 0, nullptr, nullptr);
        std::string word(static_cast<size_t>(size), '\0');
        WideCharToMultiByte(CP_UTF8, 0, wide[index], -1, word.data(), size, nullptr, nullptr);
        words.emplace_back(word.c_str());
    }
    LocalFree(wide);
    return words;
}

void prepareStandardStreams() {
    _setmode(_fileno(stdout), _O_BINARY);
    // The console outlives us.
    static const UINT codePage = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(codePage); });
}

uint64_t physicalMemoryBytes() {
    MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
    GlobalMemoryStatusEx(&status);
    return status.ullTotalPhys;
}

int usableCores() {
    return static_cast<int>(std::max(std::thread::hardware_concurrency(), 1U));
}

// Large pages take a privilege that users do not have.
void preferHugePages(void* /*memory*/, size_t /*bytes*/) {}

// `_isatty` would take NUL for one.
bool isTerminal(FILE* stream) {
    DWORD mode = 0;
    return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode) != 0;
}

bool mayWrite(const fs::path& file) {
    constexpr int forWriting = 2;
    return _waccess(file.c_str(), forWriting) == 0;
}

bool readerHasGone() {
    const DWORD error = GetLastError();
    return errno == EPIPE || error == ERROR_NO_DATA || error == ERROR_BROKEN_PIPE ||
           error == ERROR_PIPE_NOT_CONNECTED;
}

// Not every C library here knows fopen's "x".
FILE* createFile(const fs::path& file) {
    const int descriptor =
        _wopen(file.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}

gzFile_s* openGzip(const fs::path& file) {
    return gzopen_w(file.c_str(), "rb");
}

bool syncFile(FILE* stream) {
    return std::fflush(stream) == 0 && _commit(_fileno(stream)) == 0;
}

// NTFS journals its renames.
void syncFolder(const fs::path& /*folder*/) {}

bool FileLock::take() {
    HANDLE handle = CreateFileW(lock_.c_str(), GENERIC_WRITE, 0, nullptr, OPEN_ALWAYS,
                                FILE_ATTRIBUTE_HIDDEN | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    handle_ = reinterpret_cast<intptr_t>(handle);
    return handle != INVALID_HANDLE_VALUE || GetLastError() != ERROR_SHARING_VIOLATION;
}

FileLock::~FileLock() {
    if (handle_ != -1) {
        CloseHandle(reinterpret_cast<HANDLE>(handle_));
    }
}

// A draft that is open cannot be removed.
std::shared_ptr<void> holdFolder(const fs::path& /*folder*/, bool /*alone*/) {
    return std::make_shared<char>();
}

#else

namespace {

// The shared library that holds this code, or else the program.
fs::path fileOfThisCode() {
    static const char here = 0;
    Dl_info ours{};
    if (dladdr(&here, &ours) == 0) {
        return executablePath();
    }
#ifdef __linux__
    // A program would be named as the shell named it.
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    if (Dl_info program{}; dladdr(reinterpret_cast<void*>(getauxval(AT_PHDR)), &program) != 0 &&
                           program.dli_fbase == ours.dli_fbase) {
        return executablePath();
    }
#endif
    std::error_code ignored;
    return fs::canonical(ours.dli_fname, ignored);
}

// The folders of this process's control groups and their parents, any of which may set a limit. Only Linux has
// any.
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
#ifdef __APPLE__
    uint32_t size = 0;
    _NSGetExecutablePath(nullptr, &size);
    std::string name(size, '\0');
    _NSGetExecutablePath(name.data(), &size);
    return fs::canonical(name.c_str(), ignored);
#else
    return fs::read_symlink("/proc/self/exe", ignored);
#endif
}

fs::path installedDataFolder() {
    // Asked once, since a library may have been loaded by a name that is relative to the working folder.
    static const fs::path folder = fileOfThisCode().parent_path();
    return folder.parent_path() / (folder.filename() == "MacOS" ? "Resources" : "share");
}

std::vector<std::string> commandLineWords(int argc, char** argv) {
    return {argv + std::min(argc, 1), argv + argc};
}

void prepareStandardStreams() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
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
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur < static_cast<rlim_t>(bytes)) {
            bytes = static_cast<int64_t>(limit.rlim_cur);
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

bool readerHasGone() {
    return errno == EPIPE;
}

FILE* createFile(const fs::path& file) {
    return std::fopen(file.c_str(), "wbx");
}

gzFile_s* openGzip(const fs::path& file) {
    return gzopen(file.c_str(), "rb");
}

bool syncFile(FILE* stream) {
    if (std::fflush(stream) != 0) {
        return false;
    }
#ifdef F_FULLFSYNC
    // On macOS, fsync leaves the data in the drive's cache.
    if (fcntl(fileno(stream), F_FULLFSYNC) == 0) {
        return true;
    }
#endif
    // EINVAL: this file system has no such operation.
    return fsync(fileno(stream)) == 0 || errno == EINVAL;
}

void syncFolder(const fs::path& folder) {
    if (const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC); descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

bool FileLock::take() {
    const int descriptor = open(lock_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor < 0) {
        return true;
    }
    const bool isTaken = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The last holder may have removed it meanwhile.
    struct stat opened {};
    if (isTaken || (fstat(descriptor, &opened) == 0 && opened.st_nlink == 0)) {
        close(descriptor);
        return !isTaken && take();
    }
    handle_ = descriptor;
    return true;
}

FileLock::~FileLock() {
    if (handle_ >= 0) {
        unlink(lock_.c_str());
        close(static_cast<int>(handle_));
    }
}

std::shared_ptr<void> holdFolder(const fs::path& folder, bool alone) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0) {
        return nullptr;
    }
    const std::shared_ptr<void> hold(new char, [descriptor](const char* token) {
        delete token;
        close(descriptor);
    });
    return flock(descriptor, (alone ? LOCK_EX | LOCK_NB : LOCK_SH)) == 0 ? hold : nullptr;
}

#endif

FileLock::FileLock(fs::path file, IfTaken ifTaken) : file_(std::move(file)) {
    std::error_code ignored;
    const fs::path target = fs::weakly_canonical(fs::absolute(file_, ignored), ignored);
    lock_ = target.parent_path() / fmt::format(".axon-{:x}.lock", fs::hash_value(target.filename()));
    while (!take()) {
        if (ifTaken == IfTaken::Refuse) {
            throw InputError({file_.string()}, "another command or window is using this file");
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    }
}

} // namespace axon
