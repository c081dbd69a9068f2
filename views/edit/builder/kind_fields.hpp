#pragma once

#include "core/model/model.hpp"

#include <QWidget>

class QComboBox;
class QFormLayout;
class QLineEdit;

namespace axon {
struct Kind;
struct ParamInfo;
} // namespace axon

namespace axon::views {

class EditForm;

// A choice of kind. A layer's links have fields too, for some kinds cannot be built without them. If the
// algorithm has no kinds, nothing shows.
class KindFields : public QWidget {
public:
    // `layer` is none for a path.
    KindFields(EditForm& form, Model model, const std::string& kind, std::optional<LayerSpec> layer);

    [[nodiscard]] std::string kind() const;
    // Those that the user has changed.
    void setLinks(Model& model, const LayerSpec& layer) const;

private:
    struct LinkField {
        const ParamInfo* info = nullptr;
        QLineEdit* field = nullptr;
        QString before;
    };

    void showKind();

    Model model_;
    std::optional<LayerSpec> layer_;
    std::vector<const Kind*> kinds_; // null for the ordinary one
    std::vector<LinkField> links_;
    QFormLayout* rows_;
    QComboBox* choice_ = nullptr;
};

} // namespace axon::views
