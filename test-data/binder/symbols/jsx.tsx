export default <ui.Button label="go" xml:lang="en" {...rest} onClick={() => {}} />;
