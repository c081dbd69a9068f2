#pragma once

#include "views/session/panel.hpp"

class QLabel;

namespace axon::views {

class MemoryCanvas;
class MemoryNumbers;

// What a hippocampus recalls from its cue, and whether that counts as remembering.
class MemoryPanel : public Panel {
    Q_OBJECT

public:
    explicit MemoryPanel(Session& session);

    static bool suits(const Model& model);
    [[nodiscard]] QAbstractItemModel* numbers() const override;

protected:
    void showFrame(const Frame& frame) override;

private:
    void attach();

    QLabel* heading_;
    QLabel* verdict_;
    QLabel* missed_;
    QLabel* intruded_;
    MemoryCanvas* canvas_;
    MemoryNumbers* numbers_;
};

} // namespace axon::views
