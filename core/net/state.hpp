#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace axon {

// Walks over everything that changes in a run, to copy it out or back. One `visit` function serves both ways,
// so the two cannot drift apart.
class StateVisitor {
public:
    virtual ~StateVisitor() = default;
    virtual void bytes(std::span<std::byte> data) = 0;

    void floats(std::span<float> values) { bytes(std::as_writable_bytes(values)); }

    template <class... Values>
    void values(Values&... items) {
        static_assert((std::is_trivially_copyable_v<Values> && ...));
        (bytes(std::as_writable_bytes(std::span(&items, 1))), ...);
    }

    // A vector or string, whose length is part of the state.
    template <class Items>
    void sequence(Items& items) {
        static_assert(std::is_trivially_copyable_v<typename Items::value_type>);
        uint64_t size = items.size();
        values(size);
        items.resize(size);
        bytes(std::as_writable_bytes(std::span(items)));
    }
};

// Synapses are nearly all of a network's memory and change only between learning trials, so most copies do
// without them. A synapse variable that changes within a trial is visited in either scope.
enum class StateScope { WithoutSynapses, Everything };

// A copy of state in memory.
class Snapshot {
public:
    template <class Visit>
    void take(const Visit& visit) {
        bytes_.clear();
        Writer writer(bytes_);
        visit(writer);
    }
    template <class Visit>
    void restore(const Visit& visit) const {
        Reader reader(bytes_);
        visit(reader);
    }
    [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }

private:
    class Writer : public StateVisitor {
    public:
        explicit Writer(std::vector<std::byte>& out) : out_(out) {}
        void bytes(std::span<std::byte> data) override;

    private:
        std::vector<std::byte>& out_;
    };
    class Reader : public StateVisitor {
    public:
        explicit Reader(std::span<const std::byte> in) : in_(in) {}
        void bytes(std::span<std::byte> data) override;

    private:
        std::span<const std::byte> in_;
    };

    std::vector<std::byte> bytes_;
};

} // namespace axon
