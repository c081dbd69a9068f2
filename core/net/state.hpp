#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace axon {

// Walks over everything that changes in a run, to copy it out or back. One `visit` function serves both ways,
// so the two cannot drift apart. Checkpoints store each piece under its name: a name never changes, and a
// struct grows only at its end. What an older checkpoint lacks keeps the value that a run starts with.
class StateVisitor {
public:
    // `count` stretches of `length` bytes, each `stride` bytes after the last.
    struct Rows {
        std::byte* first = nullptr;
        size_t length = 0;
        size_t count = 1;
        size_t stride = 0;

        [[nodiscard]] std::span<std::byte> operator[](size_t row) const {
            return {first + row * stride, length};
        }
    };

    virtual ~StateVisitor() = default;

    virtual void rows(std::string_view name, Rows data) = 0;

    template <class Item>
    void array(std::string_view name, std::span<Item> items) {
        static_assert(std::is_trivially_copyable_v<Item>);
        rows(name, {std::as_writable_bytes(items).data(), items.size_bytes()});
    }

    template <class Value>
    void value(std::string_view name, Value& item) {
        array(name, std::span(&item, 1));
    }

    // A vector or string, whose length is part of the state.
    template <class Items>
    void sequence(std::string_view name, Items& items) {
        static_assert(
            std::is_scalar_v<typename Items::value_type> || requires { items.front().size(); },
            "a struct may grow: use `structs`");
        items.resize(lengthOf(name, items.size(), sizeof(typename Items::value_type)));
        array(name, std::span(items));
    }

    // A vector of structs, which can grow too. `firstBytes` is the size of one when it was first stored.
    template <class Item>
    void structs(std::string_view name, std::vector<Item>& items, size_t firstBytes) {
        const size_t itemBytes = itemBytesOf(name, sizeof(Item), firstBytes);
        items.resize(lengthOf(name, items.size(), itemBytes));
        if (itemBytes == sizeof(Item)) {
            array(name, std::span(items));
        } else {
            rows(name,
                 {std::as_writable_bytes(std::span(items)).data(), itemBytes, items.size(), sizeof(Item)});
        }
    }

    // Names need differ only within a part.
    template <class Visit>
    void within(std::string_view part, const Visit& visit) {
        enter(part);
        visit();
        leave();
    }

protected:
    virtual size_t lengthOf(std::string_view name, size_t present, size_t /*itemBytes*/) {
        value(name, present);
        return present;
    }
    virtual size_t itemBytesOf(std::string_view /*name*/, size_t present, size_t /*firstBytes*/) {
        return present;
    }
    virtual void enter(std::string_view /*part*/) {}
    virtual void leave() {}
};

// Synapses are nearly all of a network's memory and change only between learning trials, so most copies do
// without them. A synapse variable that changes within a trial is visited in either scope.
enum class StateScope { WithoutSynapses, Everything };

// A copy of state in memory.
class Snapshot {
public:
    template <class Visit>
    void take(const Visit& visit) {
        // A vector that grows by doubling would need three times the memory for a moment.
        if (bytes_.capacity() == 0) {
            Counter counter;
            visit(counter);
            bytes_.reserve(counter.bytes);
        }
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
    struct Counter : StateVisitor {
        void rows(std::string_view /*name*/, Rows data) override { bytes += data.length * data.count; }

        size_t bytes = 0;
    };
    class Writer : public StateVisitor {
    public:
        explicit Writer(std::vector<std::byte>& out) : out_(out) {}
        void rows(std::string_view name, Rows data) override;

    private:
        std::vector<std::byte>& out_;
    };
    class Reader : public StateVisitor {
    public:
        explicit Reader(std::span<const std::byte> in) : in_(in) {}
        void rows(std::string_view name, Rows data) override;

    private:
        std::span<const std::byte> in_;
    };

    std::vector<std::byte> bytes_;
};

} // namespace axon
