#pragma once

#include "core/model/model.hpp"

#include <QVector3D>

#include <array>
#include <map>
#include <optional>

namespace axon::views {

// In the scene, x runs to the right, y upwards, and z towards the viewer.
struct Box {
    struct Face {
        std::array<size_t, 4> corners; // anticlockwise, from outside
        float brightness;
    };
    // All but the bottom.
    static constexpr std::array<Face, 5> faces{{{{0, 1, 2, 3}, 1},
                                                {{4, 5, 1, 0}, 0.8F},
                                                {{7, 4, 0, 3}, 0.64F},
                                                {{5, 6, 2, 1}, 0.64F},
                                                {{6, 7, 3, 2}, 0.8F}}};

    QVector3D low;
    QVector3D high;

    [[nodiscard]] QVector3D centre() const { return (low + high) / 2; }
    // The first four go round the top from its front left, and the others round the bottom.
    [[nodiscard]] std::array<QVector3D, 8> corners() const;
};

// Where a layer lies: a level plate with a square cell for each unit, row 0 at the front.
struct LayerPlace {
    static constexpr float unitShare = 0.84F;   // of its cell's side that a unit's box covers
    static constexpr float restingShare = 0.1F; // of `boxHeight` that a box has at strength 0

    Shape shape;
    QVector3D origin; // the front left corner of the cells
    float cell = 1;
    float poolGap = 0;
    float boxHeight = 0; // at full strength; 0 if the layer is drawn as a flat picture

    [[nodiscard]] float width() const;
    [[nodiscard]] float depth() const;
    // Of the cells.
    [[nodiscard]] QVector3D middle() const;
    [[nodiscard]] Box plate() const;
    // The plate with its tallest boxes.
    [[nodiscard]] Box bounds() const;
    [[nodiscard]] Box poolBox(int pool) const;
    [[nodiscard]] Box unitBox(int unit, float strength) const;
    // Whose cell lies under the point; nobody's between pools.
    [[nodiscard]] std::optional<int> unitUnder(const QVector3D& point) const;
};

// The way from the inputs to the outputs, on the screen.
enum class Flow { Upward, Rightward };

// The middles of the layers that the user has placed, by name.
using LayerPositions = std::map<std::string, QVector3D>;

LayerPositions positionsIn(const Model& model);

// Factors for the gaps between layers.
struct Spread {
    float along = 1; // the flow
    float across = 1;

    bool operator==(const Spread&) const = default;
};

struct LayoutOptions {
    Flow flow = Flow::Upward;
    bool solid = true;    // levels rise like stairs, and units are boxes
    int boxBudget = 3000; // the smallest layers get boxes until this many are used
    LayerPositions positions;
    Spread spread;
};

struct NetLayout {
    Flow flow = Flow::Upward;
    std::vector<LayerPlace> layers; // in the model's order
    bool hasLanes = false;          // several, side by side

    [[nodiscard]] std::vector<QVector3D> corners() const;
};

// Unless positions are given, no layer lies over another, and each step of the stairs is behind or beside the
// last, so none hides another.
NetLayout layOut(const Model& model, const LayoutOptions& options);

} // namespace axon::views
