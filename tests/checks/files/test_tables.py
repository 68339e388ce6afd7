"""Tables: which columns are the ends, lists in cells, matrices, and tables that hold no links."""

import pytest

from .reading import assert_reads, refusal, saved

TO_HUB = "/a>/hub /b>/hub"
RING = "a>b b>c c>a"
PAGES = "/>/a />/b /a>/ /c"


@pytest.mark.parametrize(
    "header",
    [
        "URL,Referer",
        "Address,Linked from",
        "Destination page,Origin page",
        "url_to,url_from",
        "PAGE_ID_TO,PAGE_ID_FROM",
        "cited,citing",
        "paper,cited_by",
        "user,follower",
        "Ziel,Quelle",
        "link,page",
        "to_stop,from_stop",
        "dst:string,src:string",
    ],
)
def test_a_header_may_put_the_target_first(eigensite, header):
    assert_reads(eigensite, saved(eigensite, f"{header}\n~/hub,~/a\n~/hub,~/b\n"), TO_HUB)


@pytest.mark.parametrize(
    "header, is_guess",
    [("url,referrer", False), ("from,to", False), ("url,parent", True), ("page,other", True), ("page,inlink", True)],
)
def test_a_guess_at_the_direction_is_in_the_first_line(eigensite, header, is_guess):
    said = eigensite.run("rank", saved(eigensite, f"{header}\n~/hub,~/a\n~/hub,~/b\n")).stderr
    assert ("direction guessed" in said.splitlines()[0]) == is_guess


READ = [
    ("user,friend,source\na,b,web\nb,c,web\nc,a,app", RING),
    ("id,winner,loser\n7,a,b\n9,b,c\n8,c,a", RING),
    ("source_type,target_type,source_id,target_id\nx,y,a,b\ny,x,b,c\nx,x,c,a", RING),
    ("start_time,end_time,start_stop,end_stop\n2024-01-01,2024-01-02,a,b\n2024-01-02,2024-01-03,b,c", "a>b b>c"),
    ("source,target\n2001,2002\n2002,2003", "2001>2002 2002>2003"),
    ("2024-01-01,a,b\n2024-01-01,b,c\n2024-01-02,c,a", RING),
    ("a,likes,b\nb,knows,c\nc,met,a", RING),
    ("from,to,directed\na,b,false\nb,c,true", "a>b b>a b>c"),
    ("url,referrer\n~/,\n~/a,~/\n~/b,None\n~/c,~/a", "/>/a /a>/c /b"),
    ("URL,Title,Anchor,Origin,Target URL\nhttp://x.test/,t,a,External,~/", "http://x.test/>/"),
    ("ann 7\nann 8\nbo 7", "ann>7 ann>8 bo>7"),
    ("1.1 1.2\n1.2 2.1\n2.1 1.1", "1.1>1.2 1.2>2.1 2.1>1.1"),
    ("(direct),/a\n/a,/b", "(direct)>/a /a>/b"),
    ("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)", "(0,_0)>(0,_1) (0,_1)>(1,_1)"),
    ("%added by me\n%34 78\n%22Hi%22 b\nb c", "%22Hi%22>b b>c"),
    ("% asym posweighted\n% 2 3 3\n1 2 5 1300000000\n2 3 1 1300000001", "1>2:5 2>3"),
    ("1 -> 2\n2 -> 3\n3 -> 1", "1>2 2>3 3>1"),
    ("a -> b\na -> c", "a>b a>c"),
    ("1 pp 2\n1 pp 3\n2 pd 3", "1>2 1>3 2>3"),
    ("subject,predicate,object\n1,cites,2\n1,cites,3\n2,cites,3", "1>2 1>3 2>3"),
    ('"","V1","V2"\n"1",1,2\n"2",1,3\n"3",2,3', "1>2 1>3 2>3"),
    ('"V1" "V2"\n"1" 1 2\n"2" 1 3\n"3" 2 3', "1>2 1>3 2>3"),
    ("X1,X2\na,b\nb,c", "a>b b>c"),
    ("2024-01-01,a,b\n2024-01-02,b,c\n2024-01-03,c,a", RING),
    ("id,user_id,friend_id\n1,1,2\n2,1,3\n3,2,3", "1>2 1>3 2>3"),
    ("season,home,away\n2020,1,2\n2020,2,3\n2021,3,1", "1>2 2>3 3>1"),
    ("A: B,C: D\nC: D,E", "A:_B>C:_D C:_D>E"),
    ("/a,/b,200\n/b,/a,301", "/a>/b /b>/a"),
    ("source,target\n~/a,/b\n~/b,//example.org/a", "/a>/b /b>/a"),
    ("Source,Target,Link type\n~/,~/a,dofollow\n~/,~/b,nofollow", "/>/a"),
    ("name,knows\nann,bo\nann,cy", "ann>bo ann>cy"),
    ("07.01 07.02\n07.01 07.03\n07.01 07.04", "07.01>07.02 07.01>07.03 07.01>07.04"),
    ("source,target,start,end\n1,2,1,3\n2,3,3,4", "1>2 2>3"),
    ("1\t1,218\n2\t1\n2\t3", "1>1,218 2>1 2>3"),
    ("1 0 4\n2 0 5\n3 0 6\n4 0 1\n5 0 1\n6 0 1", "1>0:4 2>0:5 3>0:6 4>0 5>0 6>0"),
    # Lists of targets or of sources.
    ('page,title,links\n1,One,"2,3"\n2,Two,3', "1>2 1>3 2>3"),
    ("url,title,outlinks\n~/,Home,~/a|~/b\n~/a,A,~/\n~/c,C,", PAGES),
    ("url;links;count\n/;/a /b;2\n/a;/;1\n/c;;0", PAGES),
    ('url,out\n~/,"[""~/a"",""~/b""]"\n~/a,"[""~/""]"\n~/c,[]', PAGES),
    ("url,links\n~/,\"{'~/a', '~/b'}\"\n~/a,{'~/'}\n~/c,set()", PAGES),
    ("url,links\n~/,['~/a' '~/b']\n~/a,['~/']\n~/c,[]", PAGES),
    ('url\tlinks\n/\tc("/a", "/b")\n/a\t/\n/c\tcharacter(0)', PAGES),
    ('url,inlinks\n~/hub,"~/a, ~/b"\n~/a,', TO_HUB),
    ('url,referrer,links\n~/,,"~/a,~/b"\n~/a,~/,~/\n~/c,~/,', PAGES),
    ("1\t2,3\n2\t3\n3\t1,2", "1>2 1>3 2>3 3>1 3>2"),
    ("a\tb c\nb\tc\nc\ta", "a>b a>c b>c c>a"),
    ('id,references\n1,"[2, 3]"\n2,[3]\n3,[]', "1>2 1>3 2>3"),
    ('from,to\nOslo,"Paris, Texas"\nRome,Oslo', "Oslo>Paris,_Texas Rome>Oslo"),
    ('Source,Target,Weight\na,b,3\nb,c,2\nc,"a, b",7', "a>b:3 b>c:2 c>a,_b:7"),
    ('author,cites\n"Lee, K.","Kim, J."\n"Kim, J.","Roy, A."', "Lee,_K.>Kim,_J. Kim,_J.>Roy,_A."),
    ("7\na\t[]\nb\t[]", "7 a b"),
    # Adjacency lists.
    ("node,neighbors\na,b,c\nb,c\nc,a", "a>b a>c b>c c>a"),
    ("page,link1,link2\na,b,c\nb,c,\nc,a,", "a>b a>c b>c c>a"),
    ("1:2,3\n2:3\n3:1", "1>2 1>3 2>3 3>1"),
    ("A-B\nB-C\nC-A", "A>B B>C C>A"),
    ("GO:1,GO:2\nGO:2,GO:1", "GO:1>GO:2:1 GO:2>GO:1:1"),
    ("a binds b c\nb binds c\nc blocks a", "a>b a>c b>c c>a"),
    ("A: B; C\nB: C\nC: none", "A>B A>C B>C"),
    # Matrices.
    ("source,1,2,3,4,5\n1,0,1,0,0,0\n2,1,0,1,0,0\n3,0,0,0,1,0\n4,0,0,0,0,1", "1>2 2>1 2>3 3>4 4>5"),
    ("1,2,3,4\n0,1,1,0\n0,0,1,0\n1,0,0,1\n1,0,0,0", "1>2 1>3 2>3 3>1 3>4 4>1"),
    ("  1 2 3\n1 0 1 0\n2 0 0 1\n3 1 0 0", "1>2 2>3 3>1"),
    ("/a,/b,/c\n0,1,0\n0,0,1\n1,0,0", "/a>/b /b>/c /c>/a"),
    ("source,/b,/c\n/a,1,1\n/b,0,1", "/a>/b /a>/c /b>/c"),
    ("to\\from,a,b,c\na,0,0,1\nb,1,0,0\nc,0,1,0", RING),
    ("from,b,c,d\na,1,2,0\nb,0,1,1", "a>b a>c:2 b>c b>d"),
    (",a,b,c\na,-,1,0\nb,0,-,1\nc,1,0,-", RING),
    ("source,a,b,c,All\na,0,1,0,1\nb,0,0,1,1\nc,1,0,0,1\nAll,1,1,1,3", RING),
    ('"","New.York","Oslo"\n"New York",0,1\n"Oslo",2,0', "New_York>Oslo Oslo>New_York:2"),
    ("Links\n\n,,a,b\n,a,0,1\n,b,1,0", "a>b b>a"),
    (",Go,R,C++\nC,0,1,2\nGo,0,1,0", "C>R C>C++:2 Go>R"),
    # SEO exports.
    (
        "Link type,Is nofollow,Source URL,Source HTTP status code,Target URL,Target HTTP status code\n"
        "Href link,false,~/,200,~/old,301\nRedirect,false,~/old,301,~/a,200\nHref link,true,~/a,200,~/b,200\n"
        "Image,false,~/,200,~/i.png,200\nImage link,false,~/a,200,~/,200",
        "/>/a /a>/",
    ),
    (
        "url,links_url,links_text,links_nofollow,status,redirect_urls\n"
        "~/,~/old@@~/b@@http://x.test/,A@@B@@X,False@@True@@False,200,\n~/a,~/,Home,False,200,~/old",
        "/>/a /a>/",
    ),
]


@pytest.mark.parametrize("content, graph", READ)
def test_read(eigensite, content, graph):
    assert_reads(eigensite, saved(eigensite, content), graph)


NUMBERED = "".join(f"{row},{pair}\n" for row, pair in enumerate("1,2 2,3 3,1 1,3 2,1 3,2".split()))

# The file, the flags that its refusal names, and the graph that they give.
SETTLED = [
    ("from,to,source,target\na,b,x,z\nb,c,y,x\nc,a,z,y", "--source", "--source from --target to", RING),
    (NUMBERED, "--source 2 --target 3", None, "1>2 2>3 3>1 1>3 2>1 3>2"),
    ("tf1 binds g1\ntf1 binds g2\ntf2 binds g2", "--from sif", None, "tf1>g1 tf1>g2 tf2>g2"),
    (",x,y\na,0,1\nb,1,0", "--from matrix", None, "a>y b>x"),
    ("a b\nb c x\nc a", "--source 1 --target 2", None, RING),
    ("1 a\n2 b\n3 c", "--source", "--source 1 --target 2", "1>a 2>b 3>c"),
    ("name,player,role,other\nx,ann,back,y\nx,bo,wing,z", "--source", "--source name --target other", "x>y x>z"),
]


@pytest.mark.parametrize("content, named, flags, graph", SETTLED)
def test_a_refusal_names_the_flags_that_settle_it(eigensite, content, named, flags, graph):
    path = saved(eigensite, content)
    assert named in refusal(eigensite, path)
    assert_reads(eigensite, path, graph, flags or named)


NO_LINKS = [
    ('Target page,Incoming links,Linking sites\n~/,"2,100",80\n~/a,340,25', "--metrics"),
    ("Page,Query,Clicks\n~/,bikes,5\n~/,cycles,2\n~/a,locks,1", "--metrics"),
    ("url,inlinks,outlinks\n~/,5,2\n~/a,2,5", "--metrics"),
    ("Linking page,Last crawled\nhttp://x.test/,2024-01-02\nhttp://y.test/,2024-01-03", "list of pages"),
    ("Address,Status Code,Title,Canonical\n~/,200,Home,~/\n~/a,200,A,~/\n~/b,200,B,~/a", "All Inlinks"),
    ("URL,Title,Words,Redirect URL\n~/,Home,5,\n~/a,A,7,~/\n~/b,B,9,~/a", "All Inlinks"),
    (",pagerank\na,0.6\nb,0.4", "--start"),
    ("node,weight\na,1\nb,2", "--seeds"),
    ("1;0,25\n2;0,5\n3;0,25", "--start"),
    ("title,id\nOne,1\nOne,2\nTwo,3", "not links"),
    ("Id,Label\na,a\nb,b", "--nodes"),
    ("id,community\n1,2\n2,1\n3,1", "--nodes"),
    ("name,colour\n" + "".join(f"n{row},c{row}\n" for row in range(6)), "--nodes"),
    ("".join(f"name{row * 7} {row % 9}\n" for row in range(3000)), "--nodes"),
    ("Landing page,Source,Sessions\n~/a,google,419\n~/a,bing,3", "--metrics"),
    ("Keyword,Target URL,Volume\nbikes,~/a,90\nlocks,~/a,20", "--metrics"),
    ("employee,from,to\nAl,2024-01-01,2024-01-05\nBo,2024-01-05,2024-01-09", "not links"),
    ("id,target\n" + "".join(f"{row},{row % 2}\n" for row in range(30)), "not links"),
    ("source,target\na,b\n,c\nb,c\n,a", "merged cell"),
    ("".join(f"n{row} -> n{row + 1}\n" for row in range(400)) + "x <- n1", "--from arrows"),
    ("".join(f"{row} Page{row}\n" for row in range(30000)) + "#\n1 2", "--from tgf"),
    ("A,B;A,C;B,C", "a line of its own"),
    ("~/\n~/a", "--seeds"),
    ("1 0 doc1 1\n1 0 doc2 0", "--qrels"),
    ('<urlset xmlns="x"><url><loc>~/</loc></url></urlset>', "sitemap"),
]


@pytest.mark.parametrize("content, advice", NO_LINKS, ids=lambda value: value[:30])
def test_a_table_without_links_is_told_where_it_fits(eigensite, content, advice):
    assert advice in refusal(eigensite, saved(eigensite, content))


WITH_FLAGS = [
    ("a,5,b\nb,4,c", "--source 1 --target 3", "a>b:5 b>c:4"),
    ('a,"b,c"\nb,c\nc,a', "--separator comma --from edges", "a>b,c b>c c>a"),
    ("a -> b: 2, c\nb -> c", "--weight-column none", "a>b a>c b>c"),
    ("1 a\n2 b\n#\n1 2 5", "--weight-column none", "a>b"),
    ('[["a", "b", "x", 3]]', "--weight-column 4", "a>b:3"),
]


@pytest.mark.parametrize("content, flags, graph", WITH_FLAGS)
def test_flags(eigensite, content, flags, graph):
    assert_reads(eigensite, saved(eigensite, content), graph, flags)


def test_control_a_source_may_first_repeat_past_the_sample(eigensite):
    rows = "".join(f"user{row % 2000} {row % 9}\n" for row in range(3000))
    assert "2,009 nodes, 3,000 links" in eigensite.run("rank", saved(eigensite, rows)).stderr


def test_a_graph_in_which_no_link_leads_to_another_gets_a_note(eigensite):
    for content, has_note in [("A,b\nB,c\nC,a", True), ("a,b\nb,c\nc,a", False)]:
        assert ("spelt alike" in eigensite.run("rank", saved(eigensite, content)).stderr) == has_note


def test_rows_are_counted_by_their_type(eigensite):
    types = ["Hyperlink", "CSS", "Image", "Image", "Teaser"]
    header = "Type,Source,Destination,Anchor\n"
    rows = "".join(f"{kind},~/,~/{place},x\n" for place, kind in enumerate(types))
    said = assert_reads(eigensite, saved(eigensite, header + rows + header), "/>/0 />/4")
    assert 'left out 3 rows of other types: 2 "Image", 1 "CSS"' in said
    assert '1 "Teaser"' in said
