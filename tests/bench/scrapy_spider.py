"""Follows <a> links on one host with Scrapy, and prints each HTML page's URL."""

from collections.abc import Iterator
from typing import Any

import scrapy
from scrapy.http import HtmlResponse, Response


class Links(scrapy.Spider):
    name = "links"
    custom_settings = {"CONCURRENT_REQUESTS": 32, "CONCURRENT_REQUESTS_PER_DOMAIN": 32, "TELNETCONSOLE_ENABLED": False}

    def __init__(self, url: str, **settings: Any) -> None:
        super().__init__(**settings)
        self.start_urls = [url]
        self.root = url.rpartition("/")[0] + "/"

    def parse(self, response: Response, **_: Any) -> Iterator[scrapy.Request]:
        if isinstance(response, HtmlResponse):
            print(response.url)
            urls = {response.urljoin(href.partition("#")[0]) for href in response.xpath("//a/@href").getall()}
            yield from (scrapy.Request(url) for url in urls if url.startswith(self.root))
