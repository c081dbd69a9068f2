#pragma once

#include "core/compute/float_array.hpp"
#include "core/net/state.hpp"
#include "core/net/variable.hpp"

#include <vector>

namespace axon {

// Declares one member of a struct of arrays. A variable with no group is the engine's own, and is not shown.
template <class Block>
struct UnitField {
    float* Block::*member;
    VariableInfo info;
};

// The arrays of a layer's unit variables, each padded to whole vectors.
class UnitStore {
public:
    struct Variable {
        const VariableInfo* info = nullptr;
        float* values = nullptr;
        const bool* isUsed = nullptr; // if this says no, it is all 0, and is neither copied nor checked

        [[nodiscard]] bool isDormant() const { return isUsed != nullptr && !*isUsed; }
    };

    explicit UnitStore(int size) : size_(size) {}

    // Points each member of `block` at a new array of zeros. `fields` must live as long as the program.
    template <class Block, class Fields>
    void add(Block& block, const Fields& fields, const bool* isUsed = nullptr) {
        float* next = allocate(std::size(fields));
        for (const auto& field : fields) {
            block.*field.member = next;
            variables_.push_back({&field.info, next, isUsed});
            next += stride();
        }
    }

    // For an algorithm in which a common variable has other units. Keeps the reference.
    void redescribe(const VariableInfo& info);

    [[nodiscard]] const std::vector<Variable>& variables() const { return variables_; }
    // Empty if there is none of that name. Takes later spellings too.
    [[nodiscard]] std::span<float> find(std::string_view name) const;
    // Null if all values are finite.
    [[nodiscard]] const VariableInfo* findNonFinite() const;

    void clear();
    void visit(StateVisitor& state);

private:
    [[nodiscard]] size_t stride() const;
    float* allocate(size_t count);

    int size_;
    std::vector<FloatArray> blocks_;
    std::vector<Variable> variables_;
};

} // namespace axon
