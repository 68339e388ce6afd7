"""Crawls of small mock sites, folders and archives. Each test's docstring gives the right result.

Tests named test_control_* guard against fixes that go too far. The TLS tests need the openssl command.
"""
