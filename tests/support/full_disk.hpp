#pragma once

#include <csignal>
#include <sys/resource.h>

namespace axon::test {

// Writes fail as on a full disk, once a file has that many bytes.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes = 1000) {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit limit{bytes, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &before_); }
    FullDisk(const FullDisk&) = delete;
    FullDisk& operator=(const FullDisk&) = delete;

private:
    rlimit before_{};
};

} // namespace axon::test
