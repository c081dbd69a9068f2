#include "core/formats/archive.hpp"

#include "core/formats/error.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <bit>

namespace axon {
namespace {

static_assert(std::endian::native == std::endian::little, "records hold numbers as they lie in memory");

std::string headingOf(ArchiveFormat format) {
    return fmt::format("axon-{} ", format.kind);
}

uint64_t addToChecksum(uint64_t checksum, std::span<const std::byte> bytes) {
    // A null pointer would start the sum afresh.
    return bytes.empty() ? checksum
                         : crc32_z(static_cast<uLong>(checksum), reinterpret_cast<const Bytef*>(bytes.data()),
                                   bytes.size());
}

} // namespace

ArchiveWriter::ArchiveWriter(const std::filesystem::path& file, ArchiveFormat format) : file_(file) {
    const std::string heading = fmt::format("{}{}\n", headingOf(format), format.version);
    append(std::as_bytes(std::span(heading)));
}

void ArchiveWriter::add(std::string_view name, std::string_view bytes) {
    begin(name, bytes.size());
    append(std::as_bytes(std::span(bytes)));
}

void ArchiveWriter::begin(std::string_view name, uint64_t size) {
    appendNumber(name.size());
    append(std::as_bytes(std::span(name)));
    appendNumber(size);
}

void ArchiveWriter::append(std::span<const std::byte> bytes) {
    checksum_ = addToChecksum(checksum_, bytes);
    file_.write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
}

void ArchiveWriter::appendNumber(uint64_t number) {
    append(std::as_bytes(std::span(&number, 1)));
}

void ArchiveWriter::commit() {
    appendNumber(checksum_);
    file_.commit();
}

ArchiveReader::ArchiveReader(const std::filesystem::path& file, ArchiveFormat format)
    : file_(file.string()), kind_(format.kind) {
    checkReadable(file, limits::weightsBytes);
    stream_.open(file, std::ios::binary | std::ios::ate);
    // Of the file that was opened, for a new one may take its name at any moment.
    const auto size = static_cast<uint64_t>(stream_.tellg());
    stream_.seekg(0);
    checkHeading(format);
    const std::streampos firstRecord = stream_.tellg();
    checkSum(size - sizeof(uint64_t));
    stream_.seekg(firstRecord);
    listRecords(size - sizeof(uint64_t));
}

void ArchiveReader::checkHeading(ArchiveFormat format) {
    constexpr size_t longestLine = 64;
    std::string line;
    for (char letter = 0; line.size() < longestLine && stream_.get(letter) && letter != '\n';) {
        line += letter;
    }
    if (!line.starts_with(headingOf(format))) {
        refuse(fmt::format("this is not a {} of Axon Workbench{}", kind_,
                           line.empty() && !stream_ ? ": it is empty" : ""));
    }
    const auto version = parseInteger(line.substr(headingOf(format).size()));
    if (!stream_ || !version || *version < 1) {
        refuseDamage();
    }
    if (*version > format.version) {
        refuse(fmt::format(
            "this {} has format {}, from a newer version of Axon Workbench; this one reads up to {}", kind_,
            *version, format.version));
    }
}

void ArchiveReader::checkSum(uint64_t end) {
    stream_.seekg(0);
    std::vector<std::byte> buffer(size_t{1} << 16U);
    uint64_t checksum = 0;
    for (uint64_t done = 0; done < end; done += buffer.size()) {
        const std::span piece = std::span(buffer).first(std::min<uint64_t>(buffer.size(), end - done));
        read(piece);
        checksum = addToChecksum(checksum, piece);
    }
    if (readNumber() != checksum) {
        refuseDamage();
    }
}

void ArchiveReader::listRecords(uint64_t end) {
    const auto position = [this] { return static_cast<uint64_t>(stream_.tellg()); };
    const auto readLength = [&] {
        const uint64_t length = readNumber();
        if (position() > end || length > end - position()) {
            refuseDamage();
        }
        return length;
    };
    while (position() < end) {
        std::string name(readLength(), ' ');
        read(std::as_writable_bytes(std::span(name)));
        const uint64_t size = readLength();
        if (!records_.emplace(std::move(name), Record{position(), size}).second) {
            refuseDamage();
        }
        stream_.seekg(static_cast<std::streamoff>(size), std::ios::cur);
    }
}

std::vector<std::string> ArchiveReader::names(const std::string& prefix) const {
    std::vector<std::string> found;
    for (auto record = records_.lower_bound(prefix);
         record != records_.end() && record->first.starts_with(prefix); ++record) {
        found.push_back(record->first);
    }
    return found;
}

std::optional<uint64_t> ArchiveReader::sizeOf(const std::string& name) const {
    const auto found = records_.find(name);
    return found == records_.end() ? std::nullopt : std::optional(found->second.size);
}

std::string ArchiveReader::text(const std::string& name) {
    std::string bytes(sizeOf(name).value_or(0), ' ');
    if (!bytes.empty()) {
        seek(name);
        read(std::as_writable_bytes(std::span(bytes)));
    }
    return bytes;
}

void ArchiveReader::seek(const std::string& name) {
    stream_.seekg(static_cast<std::streamoff>(records_.at(name).offset));
}

void ArchiveReader::read(std::span<std::byte> bytes) {
    if (!stream_.read(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes))) {
        refuseDamage();
    }
}

uint64_t ArchiveReader::readNumber() {
    uint64_t number = 0;
    read(std::as_writable_bytes(std::span(&number, 1)));
    return number;
}

void ArchiveReader::refuse(const std::string& cause) const {
    throw InputError({file_}, cause);
}

void ArchiveReader::refuseDamage() const {
    refuse(fmt::format("this {} is damaged or cut short: its content does not match its checksum", kind_));
}

} // namespace axon
