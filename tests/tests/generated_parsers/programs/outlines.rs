// Reads a grammar's number and its tokens from each line, and prints the outline of their tree.

type Outline = fn(&[usize]) -> String;

macro_rules! outline {
    ($module:ident: $($variant:ident,)*) => {
        |numbers| {
            use $module::{Token, WalkEvent, parse_tree};
            let (kinds, text) = ([$(Token::$variant),*], "t ".repeat(numbers.len()));
            let token = |(at, &number): (usize, &usize)| (2 * at, kinds[number], 2 * at + 1);
            let tokens = numbers.iter().enumerate().map(token).map(Ok::<_, std::convert::Infallible>);
            let tree = parse_tree(&text, tokens);
            let pieces = tree.root().tokens().flat_map(|token| [token.text_before(), token.text()]);
            assert_eq!(String::from_iter(pieces), text.trim_end());
            if !tree.errors().is_empty() {
                return "wrong".to_owned();
            }
            String::from_iter(tree.root().walk().map(|event| match event {
                WalkEvent::Enter(node) => {
                    let name = format!("{:?}", node.kind()).to_lowercase();
                    format!("({}", name.replace(|c: char| !c.is_ascii_alphabetic(), ""))
                }
                WalkEvent::Token(_) => ".".to_owned(),
                WalkEvent::Leave(_) => ")".to_owned(),
            }))
        }
    };
}

fn main() {
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let numbers: Vec<usize> = Vec::from_iter(line.split_whitespace().map(|word| word.parse().unwrap()));
        println!("{}", PARSERS[numbers[0]](&numbers[1..]));
    }
}
