#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace axon {

// What a stream is for. The numbers are part of every stored result: add to the end only.
enum class Purpose : uint32_t {
    Weights,
    TargetActivity,
    Connections,
    TrialOrder,
    ExcitatoryNoise,
    InhibitoryNoise,
    Failure,
    Dream,
    Task,
    Lesion,
    TonicInput,
};

// Counter-based random numbers (Philox): a draw depends only on the seed, the purpose, the element, the
// occasion and its own index, and not on what was drawn before or by which thread.
class RandomStream {
public:
    RandomStream(uint64_t seed, Purpose purpose, size_t element, uint64_t occasion = 0);

    // Draws `first`, `first` + 1, ..., uniform in [0, 1).
    void uniforms(uint64_t first, std::span<float> values) const;

    // These take one draw after another, from 0.
    uint32_t nextBits();
    double nextUniform();
    // From 0 to `bound` - 1.
    int nextBelow(int bound);
    std::vector<int> permutation(int size);

    // So that the standard distributions can draw from it.
    using result_type = uint32_t;
    static constexpr uint32_t min() { return 0; }
    static constexpr uint32_t max() { return UINT32_MAX; }
    uint32_t operator()() { return nextBits(); }

private:
    [[nodiscard]] std::array<uint32_t, 4> block(uint64_t index) const;

    std::array<uint32_t, 2> key_{};
    uint64_t occasion_;
    uint64_t next_ = 0;
    std::array<uint32_t, 4> block_{};
};

} // namespace axon
