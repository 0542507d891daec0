def test_typed_strata_replace_the_example_and_its_labels(user):
    user.open_page("Strata")
    assert "reverses the direction" in user.summary()
    user.paste("1\t8\t2\t4\t6\n2\t5\t5\t1\t9\n")
    assert user.summary().startswith("Events over 2 strata: 13 of 20 in group 1")
    assert "rejects a common odds ratio of 1" in user.summary()
    user.paste("-1", 1, 3)
    user.settle()
    assert "Row 2: Events 2 is a count and cannot be negative" in user.results.banner.message.text()


def test_a_pasted_table_of_totals_is_read(user):
    user.open_page("Strata")
    with user.answering():
        user.paste("study\tevents1\tn1\tevents2\tn2\nNorth\t8\t10\t4\t10\nSouth\t5\t10\t1\t10\n")
    assert (user.column(0, 2), user.column(2, 2)) == (["North", "South"], ["2", "5"])
    assert "6.401" in user.summary()
