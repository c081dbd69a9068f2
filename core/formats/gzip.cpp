#include "core/formats/gzip.hpp"

#include "core/formats/numbers.hpp"
#include "core/formats/platform.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>

#include <zlib.h>

#include <array>

namespace axon {
namespace {

constexpr unsigned bufferBytes = 1U << 16U;

} // namespace

GzipReader::GzipReader(const std::filesystem::path& file, uint64_t mostBytes)
    : name_(file.string()), stream_(nullptr, gzclose), buffer_(bufferBytes, '\0'), mostBytes_(mostBytes) {
    checkReadable(file, mostBytes);
    stream_.reset(openGzip(file));
    if (!stream_) {
        throw InputError({name_}, "cannot open this file");
    }
}

bool GzipReader::isZipped() const {
    return gzdirect(stream_.get()) == 0;
}

std::string_view GzipReader::next() {
    const int count = gzread(stream_.get(), buffer_.data(), bufferBytes);
    int error = Z_OK;
    gzerror(stream_.get(), &error);
    if (count < 0 || error != Z_OK) {
        throw InputError({name_}, error == Z_BUF_ERROR    ? "this gzip file is cut short"
                                  : error == Z_DATA_ERROR ? "this gzip file is damaged"
                                                          : "cannot read this file to its end");
    }
    bytesRead_ += static_cast<uint64_t>(count);
    if (bytesRead_ > mostBytes_) {
        throw InputError({name_}, fmt::format("this file unzips to more than {}, which is the limit",
                                              formatBytes(mostBytes_)));
    }
    return {buffer_.data(), static_cast<size_t>(count)};
}

std::string readUnzipped(const std::filesystem::path& file, uint64_t mostBytes) {
    // The size comes first, so that a file past the limit costs no memory.
    uint64_t size = checkReadable(file, mostBytes);
    if (GzipReader counter(file, mostBytes); counter.isZipped()) {
        size = 0;
        for (std::string_view chunk; !(chunk = counter.next()).empty();) {
            size += chunk.size();
        }
    }
    std::string bytes;
    bytes.reserve(size);
    GzipReader input(file, mostBytes);
    for (std::string_view chunk; !(chunk = input.next()).empty();) {
        bytes += chunk;
    }
    return bytes;
}

GzipWriter::GzipWriter(const std::filesystem::path& file) : file_(file) {
    if (equalIgnoringCase(file.extension().string(), ".gz")) {
        constexpr int gzipWindow = MAX_WBITS + 16;
        stream_ = std::make_unique<z_stream>();
        // The digits of weights are nearly random, so more effort saves little.
        if (deflateInit2(stream_.get(), Z_BEST_SPEED, Z_DEFLATED, gzipWindow, MAX_MEM_LEVEL,
                         Z_DEFAULT_STRATEGY) != Z_OK) {
            throw std::bad_alloc();
        }
    }
}

GzipWriter::~GzipWriter() {
    if (stream_) {
        deflateEnd(stream_.get());
    }
}

void GzipWriter::write(std::string_view bytes) {
    if (!stream_) {
        file_.write(bytes);
        return;
    }
    for (size_t at = 0; at < bytes.size(); at += bufferBytes) {
        deflateAll(bytes.substr(at, bufferBytes), Z_NO_FLUSH);
    }
}

void GzipWriter::commit() {
    if (stream_) {
        deflateAll({}, Z_FINISH);
    }
    file_.commit();
}

void GzipWriter::deflateAll(std::string_view bytes, int flush) {
    std::array<char, bufferBytes / 4> zipped{};
    stream_->next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_->avail_in = static_cast<uInt>(bytes.size());
    do {
        stream_->next_out = reinterpret_cast<Bytef*>(zipped.data());
        stream_->avail_out = zipped.size();
        deflate(stream_.get(), flush);
        file_.write({zipped.data(), zipped.size() - stream_->avail_out});
    } while (stream_->avail_out == 0);
}

} // namespace axon
