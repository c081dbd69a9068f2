#pragma once

#include <cstddef>
#include <cstdint>

// Input past these is refused before anything is allocated for it. docs/file-formats.md states them.
namespace axon::limits {

inline constexpr uint64_t mebibyte = uint64_t{1} << 20U;

inline constexpr uint64_t modelBytes = 16 * mebibyte;
inline constexpr uint64_t sheetBytes = 16 * mebibyte;
inline constexpr uint64_t lessonBytes = 1 * mebibyte;
inline constexpr uint64_t tableBytes = 512 * mebibyte;
inline constexpr uint64_t weightsBytes = 64 * (1024 * mebibyte); // unzipped
inline constexpr uint64_t jsonTokenBytes = 4 * mebibyte;         // one text, number or stretch of white space
inline constexpr size_t nesting = 32;
inline constexpr size_t sheetValues = 1'000'000;

// Of a weights file.
inline constexpr size_t nameBytes = 4096;
inline constexpr size_t metaDataKeys = 10'000;           // in one MetaData or Units
inline constexpr uint64_t waitingBytes = 128 * mebibyte; // held until their layer or path is named

inline constexpr size_t tableFields = 4'000'000;   // in one row
inline constexpr size_t omittedCells = 10'000'000; // that short rows leave out, in all
inline constexpr size_t tensorDimensions = 16;

inline constexpr int layers = 1'000;
inline constexpr int paths = 10'000;
inline constexpr int neurons = 16'000'000; // in a layer, and in the whole network
inline constexpr int phaseCycles = 1'000'000;
inline constexpr int epochs = 1'000'000'000;

} // namespace axon::limits
