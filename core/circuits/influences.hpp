#pragma once

#include <string>
#include <vector>

// What a circuit does that its model's paths do not show, for the picture of the network. Its layers and paths
// derive from the classes here.
namespace axon {

class Network;
class Path;

// One layer acts on another, with no weights.
struct LayerLink {
    enum class Effect { Drives, Opposes, Gates, Teaches, Modulates };

    size_t from = 0;
    size_t to = 0;
    Effect effect = Effect::Drives;
    std::string name; // a word for the picture's key

    bool operator==(const LayerLink&) const = default;
};

class LinkedLayer {
public:
    virtual ~LinkedLayer() = default;

    // Adds those that its present parameters make, whether it sends or receives.
    virtual void listLinks(std::vector<LayerLink>& links) const = 0;
};

// A path that may count against its receiver, though its type is not inhibitory.
class VetoingPath {
public:
    virtual ~VetoingPath() = default;

    [[nodiscard]] virtual bool vetoes() const = 0;
};

// Each once, and none from a layer to itself.
std::vector<LayerLink> linksIn(const Network& network);
// By its type, or by a veto.
bool inhibits(const Path& path);

} // namespace axon
