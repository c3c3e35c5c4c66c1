"""Patterns are compiled only when a text needs them."""

import re

import pytest

from extractor.patterns import regex


def test_a_pattern_is_compiled_at_its_first_use():
    broken = regex("(")
    with pytest.raises(re.error):
        broken.search("")


def test_a_guarded_pattern_finds_what_the_plain_one_does():
    guarded = regex(r"\b(?:без|с) ндс", needs=("ндс",))
    assert [match[0] for match in guarded.finditer("с ндс и без ндс")] == ["с ндс", "без ндс"]
    assert (guarded.search("без налога"), guarded.sub("", "без налога")) == (None, "без налога")


def test_the_tests_notice_a_guard_that_hides_a_match():
    with pytest.raises(AssertionError, match="lacks a word"):
        regex("ндс|налог", needs=("ндс",)).search("налог")
