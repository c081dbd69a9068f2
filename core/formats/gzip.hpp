#pragma once

#include "core/formats/atomic_file.hpp"

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

struct gzFile_s;
struct z_stream_s;

namespace axon {

// Reads a file piece by piece, and unzips it if its content is gzip, whatever its name.
class GzipReader {
public:
    // `mostBytes` limits the unzipped size.
    GzipReader(const std::filesystem::path& file, uint64_t mostBytes);

    [[nodiscard]] bool isZipped() const;
    // Empty at the end. Valid until the next call.
    std::string_view next();

private:
    std::string name_;
    std::unique_ptr<gzFile_s, int (*)(gzFile_s*)> stream_;
    std::string buffer_;
    uint64_t mostBytes_;
    uint64_t bytesRead_ = 0;
};

// All of such a file.
std::string readUnzipped(const std::filesystem::path& file, uint64_t mostBytes);

// An AtomicFile that zips its content if its name ends in `.gz`.
class GzipWriter {
public:
    explicit GzipWriter(const std::filesystem::path& file);
    ~GzipWriter();

    void write(std::string_view bytes);
    void commit();

private:
    void deflateAll(std::string_view bytes, int flush);

    AtomicFile file_;
    std::unique_ptr<z_stream_s> stream_; // null for a plain file
};

} // namespace axon
