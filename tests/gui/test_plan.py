"""The Plan page, whose fields follow the design."""


def labels(user):
    form = user.window.inputs.form
    shown = {name: field for name, field in form.fields.items() if field.isVisible()}
    return {name: form.rows.labelForField(field).text() for name, field in shown.items()}


def test_the_fields_and_their_errors_are_named_for_the_design(user):
    user.open_page("Plan")
    assert labels(user)["null"] == "Null proportion"
    user.fill(design="groups", null="2")
    user.settle()
    assert labels(user)["null"] == user.field("null").accessibleName() == "Proportion in group 2"
    assert user.field("null").accessibleDescription().startswith("Proportion in group 2 must")
